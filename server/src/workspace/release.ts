/** Which TypeScript a project is built with. That compiler is never run, but its defaults and its syntax count. */
import path from "node:path";
import { isJsonObject } from "../base/json.ts";
import { foldersUpFrom } from "../base/paths.ts";
import { readText } from "./encoding.ts";
import { readJsonIfValid } from "./jsonc.ts";

export interface Release {
  readonly major: number;
  readonly minor: number;
}

export function isBefore(release: Release | undefined, major: number, minor = 0): boolean {
  return release !== undefined && (release.major < major || (release.major === major && release.minor < minor));
}

const lockedVersions = {
  "package-lock.json": /"(?:node_modules\/)?typescript": \{\s*"version": "(\d+\.\d+)/,
  "pnpm-lock.yaml": /^ {2}\/?typescript[@/](\d+\.\d+)/m,
  "yarn.lock": /^"?typescript@.*\s+version:? "?(\d+\.\d+)/m,
};

/** The one that is installed for the folder, else the lowest that a manifest asks for, else what a lockfile holds. */
export function releaseFor(folder: string): Release | undefined {
  let asked: Release | undefined;
  let isUsed = false;
  for (const at of foldersUpFrom(folder)) {
    const installed = releaseIn(readJsonIfValid(path.join(at, "node_modules/typescript/package.json"))?.version);
    // One of another major version, further up, was installed for something else.
    if (installed) return asked && asked.major !== installed.major ? asked : installed;
    const manifest = readJsonIfValid(path.join(at, "package.json"));
    const ranges = [manifest?.devDependencies, manifest?.dependencies]
      .filter(isJsonObject)
      .map((all) => all.typescript);
    isUsed ||= ranges.some((range) => range !== undefined);
    asked ??= ranges.map(releaseIn).find((release) => release !== undefined);
  }
  const locked = isUsed ? lockedFor(folder) : undefined;
  return locked && (!asked || asked.major === locked.major) ? locked : asked;
}

function lockedFor(folder: string): Release | undefined {
  for (const at of foldersUpFrom(folder)) {
    for (const [name, pattern] of Object.entries(lockedVersions)) {
      const text = readText(path.join(at, name));
      if (text !== undefined) return releaseIn(pattern.exec(text)?.[1]);
    }
  }
  return undefined;
}

/** A version, or a range that stays within one major version. `latest`, `catalog:` and `>=4` say nothing. */
function releaseIn(range: unknown): Release | undefined {
  if (typeof range !== "string") return undefined;
  const [, major, minor] = /^(?:npm:typescript@)?(?:[\^~=v]|>=(?=.*<))? ?(\d+)(?:\.(\d+))?(?![\w-])/.exec(range) ?? [];
  return major === undefined ? undefined : { major: Number(major), minor: Number(minor ?? 0) };
}
