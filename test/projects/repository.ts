import fs from "node:fs";
import path from "node:path";
import { parseFiles, sandbox } from "../support/sandbox.ts";

/** A sandbox with just the given files, so no tsconfig.json unless one is given. `name -> target` is a symbolic link. */
export function repository(...parts: (string | Record<string, string | Uint8Array>)[]) {
  const all = parts.flatMap((part) =>
    Object.entries<string | Uint8Array>(typeof part === "string" ? parseFiles(part) : part),
  );
  const files = Object.fromEntries(all.filter(([name]) => !name.includes(" -> ")));
  const box = sandbox(files);
  if (!("tsconfig.json" in files)) fs.rmSync(box.file("tsconfig.json"));
  for (const [name = "", target] of all.map(([entry]) => entry.split(" -> "))) {
    if (target === undefined) continue;
    fs.mkdirSync(path.dirname(box.file(name)), { recursive: true });
    fs.symlinkSync(path.normalize(target), box.file(name));
  }
  const select = (project?: string) =>
    box.analysis.select(project === undefined ? { paths: [box.root] } : { paths: [], project: box.file(project) });
  return {
    ...box,
    selected: (project?: string) => select(project).map(box.relative),
    /** The classes and objects that satisfy an interface, as `Name:relation`, and the problems on the way. */
    implementers(name: string, project?: string) {
      const { interfaces, problems } = box.analysis.implementers(select(project), name);
      const found = interfaces.flatMap(({ implementers }) => implementers).filter(({ kind }) => kind !== "interface");
      return [
        ...found.map((each) => `${each.name}:${each.relation}`).sort(),
        ...problems.map(({ file, message }) => `${box.relative(file)}: ${message.replaceAll(`${box.root}/`, "")}`),
      ];
    },
  };
}

export function config(compilerOptions: object, rest: object = {}) {
  return JSON.stringify({ compilerOptions, ...rest });
}

export function builtWith(typescript: string) {
  return { "package.json": JSON.stringify({ devDependencies: { typescript } }) };
}
