// Real code bases, laid out from the sources that their npm packages ship. They are installed, never committed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "..");
export const tacitBin = path.resolve(root, process.env.TACIT_OUT ?? "dist", "tacit.js");
export const tscBin = path.join(
  root,
  `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`,
);

/** Outside the checkout, so that Tacit's own dependencies cannot satisfy the code bases' imports. */
export const store = process.env.TACIT_CORPUS ?? path.join(os.tmpdir(), "tacit-corpus");

export const codeBases = {
  langium: { spec: "langium@4.4.0" },
  xterm: { spec: "@xterm/xterm@6.0.0", options: { experimentalDecorators: true, paths: { "*": ["./src/*"] } } },
  rxjs: { spec: "rxjs@7.8.2" },
  effect: { spec: "effect@3.22.6" },
};

/** A database driver, and the core of an IDE, which is built on decorator-driven injection. */
export const furtherCodeBases = {
  mongodb: { spec: "mongodb@7.10.1" },
  theia: {
    spec: "@theia/core@1.75.0",
    options: { experimentalDecorators: true, emitDecoratorMetadata: true, jsx: "react" },
  },
};

export const allCodeBases = { ...codeBases, ...furtherCodeBases };

/** Code that no rule had been tuned on when its findings were judged. To judge again, take other packages. */
export const unseenCodeBases = {
  automerge: { spec: "@automerge/automerge-repo@2.5.6" },
  evm: { spec: "@ethereumjs/evm@10.1.3" },
  glsp: { spec: "@eclipse-glsp/server@2.8.0", options: { experimentalDecorators: true } },
  maplibre: { spec: "maplibre-gl@6.22.0" },
  sprotty: { spec: "sprotty@1.4.0", options: { experimentalDecorators: true, jsx: "react" } },
  loopback: { spec: "@loopback/rest@15.0.16", options: { experimentalDecorators: true } },
  msal: { spec: "@azure/msal-node@7.2.5" },
  "stream-video": { spec: "@stream-io/video-client@1.60.0" },
  temporal: { spec: "@temporalio/worker@1.28.0" },
  tldraw: { spec: "@tldraw/store@5.6.2" },
  waku: { spec: "@waku/core@0.0.40" },
};

const knownCodeBases = { ...allCodeBases, ...unseenCodeBases };

export const isCodeBase = (name) => Object.hasOwn(knownCodeBases, name);

const sharedOptions = {
  target: "es2022",
  lib: ["esnext", "dom"],
  types: ["node"],
  module: "preserve",
  moduleResolution: "bundler",
  strict: true,
  strictPropertyInitialization: false,
  useDefineForClassFields: false,
  skipLibCheck: true,
  noEmit: true,
};

/** Installs a package into the store unless it is there, and returns its folder. */
export function install(spec) {
  const folder = path.join(store, "node_modules", spec.replace(/(?<=.)@.*/, ""));
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(store, { recursive: true });
    execFileSync("npm", ["install", "--prefix", store, "--save-exact", "--ignore-scripts", spec], { stdio: "pipe" });
  }
  return folder;
}

const scratchFolders = [];
process.on("exit", () => {
  for (const folder of scratchFolders) fs.rmSync(folder, { recursive: true, force: true });
});

/** A new folder in the store, which is removed when this process ends. */
export function scratchFolder(name) {
  fs.mkdirSync(store, { recursive: true });
  const folder = fs.mkdtempSync(path.join(store, `${name}-`));
  scratchFolders.push(folder);
  return folder;
}

/** A fresh copy of a code base, with a tsconfig.json. */
export function copyOf(name, { spec, options, sources = "src" } = knownCodeBases[name]) {
  install("@types/node@20.19.43");
  const from = path.join(install(spec), sources);
  const folder = scratchFolder(name);
  const isSource = (file) => !/^tsconfig.*\.json$|\.spec\.tsx?$/.test(path.basename(file));
  fs.cpSync(from, path.join(folder, "src"), { recursive: true, filter: isSource });
  const config = { compilerOptions: { ...sharedOptions, ...options }, include: ["src"] };
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify(config, null, 2));
  return folder;
}

/** The code bases named on the command line, or else all the known ones. */
export function chosenCodeBases(known = codeBases) {
  const named = process.argv.slice(2).filter((argument) => argument in known || isCodeBase(argument));
  return named.length > 0 ? named : Object.keys(known);
}
