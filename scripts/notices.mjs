// Writes the licences of the packages that the bundles hold, as esbuild reports them.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { extensionOptions } from "./bundle.mjs";
import { readJson, root } from "./dependencies.mjs";

export const noticesName = "THIRD-PARTY-NOTICES.txt";

/** Loaded with `require` at run time, so that no source imports it. */
const loadedLate = ["ts-morph"];

export async function writeNotices(outdir) {
  const sections = (await bundledPackages()).map(sectionOf).sort();
  const text = ["Tacit includes code from the packages below, under their own licences.", ...new Set(sections)];
  const pending = path.join(outdir, `${noticesName}.${process.pid}.tmp`);
  fs.mkdirSync(outdir, { recursive: true });
  fs.writeFileSync(pending, `${text.join(`\n\n${"=".repeat(80)}\n`)}\n`);
  fs.renameSync(pending, path.join(outdir, noticesName));
}

/** The folder of each. Every source file is bundled here, so a new entry point needs no mention. */
export async function bundledPackages() {
  const sources = ["client/src", "server/src"].flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /(?<!\.d)\.ts$/.test(name))
      .map((name) => `./${folder}/${name}`),
  );
  const lines = [...sources, ...loadedLate].map((name, index) => `export * as m${index} from ${JSON.stringify(name)};`);
  const { metafile } = await build({
    ...extensionOptions,
    stdin: { contents: lines.join("\n"), resolveDir: root },
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
  const folders = new Set(files.flatMap((file) => packageOf(file) ?? []));
  const importers = new Set(
    Object.entries(metafile.inputs)
      .filter(([file, { imports }]) =>
        imports.some((each) => !each.external && packageOf(each.path) !== packageOf(file)),
      )
      .map(([file]) => packageOf(file)),
  );
  // A package that has dependencies and imports none was published with them inside it.
  for (const folder of folders)
    if (!importers.has(folder)) for (const each of dependenciesOf(folder)) folders.add(each);
  return [...folders];
}

function packageOf(file) {
  return /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

function dependenciesOf(folder) {
  return Object.keys(readJson(`${folder}/package.json`).dependencies ?? {}).map((name) => {
    const nested = `${folder}/node_modules/${name}`;
    return fs.existsSync(path.resolve(root, nested)) ? nested : `node_modules/${name}`;
  });
}

function sectionOf(folder) {
  const { name, version, license } = readJson(`${folder}/package.json`);
  const texts = fs
    .readdirSync(path.resolve(root, folder))
    .filter((file) => /^(?:licen[cs]e|copying|notice|third-?party-?notice)/i.test(file))
    .sort()
    .map((file) =>
      fs
        .readFileSync(path.resolve(root, folder, file), "utf8")
        .replaceAll("\r\n", "\n")
        .trim(),
    );
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const body = texts.length > 0 ? texts : ["The package names this licence, and ships no text of it."];
  return [`${name} ${version} (${license ?? "see below"})`, ...body].join("\n\n");
}
