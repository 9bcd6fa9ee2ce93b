import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { root, TestClient } from "./client.ts";
import { askEverything, mutantsOf } from "./mutations.ts";

it("answers every request on damaged sources, and logs no fault", { timeout: 240_000 }, async () => {
  const folder = path.join(root, "examples/shop/src");
  const sources = new Map(
    fs.readdirSync(folder).map((name) => [`src/${name}`, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
  const client = await TestClient.start({ files: Object.fromEntries(sources), settings: { preset: "strict" } });
  const asked = new Set<string>();
  for (const mutant of mutantsOf(sources, 20, 1)) {
    await client.open(mutant.name, mutant.text);
    for (const method of (await askEverything(client.connection, client.uri(mutant.name), mutant)).keys())
      asked.add(method);
    await client.close(mutant.name);
  }
  expect([...asked]).toEqual(expect.arrayContaining(["codeAction/resolve", "tacit/explain", "typeHierarchy/subtypes"]));
  const log = client.received("window/logMessage").map(({ message }) => message);
  expect(log.filter((message) => /\n\s+at |Restarting/.test(message))).toEqual([]);
});
