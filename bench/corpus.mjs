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

/** Code that the first rules were not tuned on. To judge findings, take other packages. */
export const unseenCodeBases = {
  apollo: { spec: "@apollo/server@5.5.4" },
  datastore: { spec: "@aws-amplify/datastore@5.1.14" },
  deck: { spec: "@deck.gl/core@9.4.2" },
  grpc: { spec: "@grpc/grpc-js@1.14.7" },
  matrix: { spec: "matrix-js-sdk@37.5.0" },
  mobx: { spec: "mobx@7.1.8" },
  puppeteer: { spec: "puppeteer-core@24.43.1" },
  query: { spec: "@tanstack/query-core@5.108.9" },
  tiptap: { spec: "@tiptap/core@3.35.3" },
  trpc: { spec: "@trpc/server@11.25.2" },
  vega: { spec: "vega-lite@6.4.3" },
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

/** Like `install`, but without the package's dependencies. */
export function unpack(spec) {
  const folder = path.join(store, "unpacked", spec.replace("/", "+"));
  if (!fs.existsSync(path.join(folder, "package"))) {
    fs.mkdirSync(folder, { recursive: true });
    const tarball = execFileSync("npm", ["pack", "--silent", spec], { cwd: folder, encoding: "utf8" }).trim();
    execFileSync("tar", ["xzf", tarball], { cwd: folder });
  }
  return path.join(folder, "package");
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
export function copyOf(name, { spec, options, sources = "src" } = knownCodeBases[name], fetch = install) {
  install("@types/node@20.19.43");
  const from = path.join(fetch(spec), sources);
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
