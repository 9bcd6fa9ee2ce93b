// Runs every request of the language server on seeded mutations of real sources, and lists each fault.
//   node bench/mutations.mjs [CODE_BASE...] [--count N] [--seed N]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { serverOptions } from "../scripts/bundle.mjs";
import { chosenCodeBases, copyOf, root } from "./corpus.mjs";
import { servers, startServer } from "./language-client.mjs";

const options = { count: { type: "string", default: "50" }, seed: { type: "string", default: "1" } };
const { values } = parseArgs({ options, allowPositionals: true });
const [count, seed] = [Number(values.count), Number(values.seed)];

const outfile = path.join(root, ".cache", "mutations.mjs");
await build({ ...serverOptions, entryPoints: ["test/lsp/mutations.ts"], outfile });
const { askEverything, mutantsOf } = await import(pathToFileURL(outfile).href);

for (const name of chosenCodeBases()) {
  const folder = copyOf(name);
  const sources = fs
    .readdirSync(path.join(folder, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .map((file) => path.join(folder, "src", file))
    .map((file) => [file, fs.readFileSync(file, "utf8")])
    .filter(([, text]) => /\b(?:interface|class) \w|<T\b/.test(text));
  const texts = new Map(sources);
  // A hang shows as a restart, which the server logs.
  const server = await startServer(servers.tacit, folder, { tacit: { preset: "strict", compilerTimeout: 60 } });
  let [requests, faulty] = [0, 0];
  for (const [index, mutant] of mutantsOf(texts, count, seed).entries()) {
    await server.open(mutant.name, mutant.text);
    const faults = [];
    try {
      const counts = await askEverything(server.connection, pathToFileURL(mutant.name).href, mutant);
      for (const each of counts.values()) requests += each;
    } catch (error) {
      faults.push(error.message);
    }
    faults.push(
      ...server.log.splice(0).flatMap(({ message }) => (/\n\s+at |[Rr]estart/.test(message) ? [message] : [])),
    );
    await server.change(mutant.name, texts.get(mutant.name));
    await server.close(mutant.name);
    if (faults.length === 0) continue;
    faulty++;
    const kept = path.join(os.tmpdir(), `tacit-mutant-${name}-${seed}-${index}.ts`);
    fs.writeFileSync(kept, mutant.text);
    console.log(`${path.relative(folder, mutant.name)}, kept as ${kept}:\n${[...new Set(faults)].join("\n")}\n`);
  }
  await server.stop();
  console.log(`${name}: ${count} mutants, ${requests} requests, ${faulty} with a fault`);
  if (faulty > 0) process.exitCode = 1;
}
