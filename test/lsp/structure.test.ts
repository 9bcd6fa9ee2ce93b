import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import {
  neighbourhoodsMethod,
  insertionPointMethod,
  refactoringsMethod,
  splitOutlineMethod,
  type SplitOutlineResult,
  typeAtMethod,
  typesMethod,
  type RefactoringOffer,
} from "../../server/src/lsp/extensions.ts";
import type { MapEntry, MapIndex, MapType } from "../../server/src/map/data.ts";
import { patternGroups } from "../../server/src/analysis/patterns/catalog.ts";
import { TestClient } from "./client.ts";

const [figure, archive] = ["src/figure.ts", "src/archive.ts"];

describe("the type hierarchy", () => {
  const solids = `
import { Square, type Figure } from "./figure";
export interface Solid extends Figure { volume(): number }
export class Cube extends Square { volume(): number { return 1; } *[Symbol.iterator](): Iterator<number> {} }
export const dot: Figure = { surface: () => 0, perimeter: () => 0 };`;

  async function itemAt(client: TestClient, name: string, text: string): Promise<lsp.TypeHierarchyItem> {
    const items = await client.connection.sendRequest(lsp.TypeHierarchyPrepareRequest.type, client.at(name, text));
    expect(items).toHaveLength(1);
    return items![0]!;
  }

  function step(
    client: TestClient,
    way: string,
    item: lsp.TypeHierarchyItem | undefined,
  ): Promise<lsp.TypeHierarchyItem[]> {
    return client.connection.sendRequest(`typeHierarchy/${way}`, { item });
  }

  const shown = (items: lsp.TypeHierarchyItem[]): string[] =>
    items.map(({ name, detail }) => `${name} ${detail?.split(" ")[0]}`).sort();

  it("goes down to all that satisfy an interface, and up to all that a class extends or satisfies", async () => {
    const client = await TestClient.start({ files: { "src/solids.ts": solids } });
    const below = await step(client, "subtypes", await itemAt(client, figure, "Figure"));
    expect(shown(below)).toEqual(["Cube matches", "Solid declared", "Square matches", "dot declared"]);
    expect(shown(await step(client, "subtypes", await itemAt(client, figure, "Square")))).toEqual(["Cube declared"]);

    const above = await step(
      client,
      "supertypes",
      below.find(({ name }) => name === "Cube"),
    );
    expect(shown(above)).toEqual(["Figure matches", "Iterable matches", "Solid matches", "Square declared"]);
    const iterable = above.find(({ name }) => name === "Iterable");
    expect(shown(await step(client, "subtypes", iterable))).toEqual(["Cube matches"]);
  });

  it("finds an item again after an edit has moved it, and is empty once it is gone", async () => {
    const client = await TestClient.start();
    await client.open(figure);
    const item = await itemAt(client, figure, "Figure");
    await client.replace(figure, "export", "\n\nexport");
    expect(shown(await step(client, "subtypes", item))).toEqual(["Square matches"]);
    await client.replace(figure, "Figure", "Shape");
    expect(await step(client, "subtypes", item)).toEqual([]);
    expect(
      await client.connection.sendRequest(lsp.TypeHierarchyPrepareRequest.type, client.at("src/ranking.ts", "return")),
    ).toBeNull();
  });
});

describe("the map's and the tree's requests", () => {
  const entriesOf = (client: TestClient, ...types: unknown[]): Promise<MapEntry[]> =>
    client.connection.sendRequest(neighbourhoodsMethod, { types });

  it("list the types, the most connected first, and then what surrounds each", async () => {
    const client = await TestClient.start();
    const { types, problems } = await client.connection.sendRequest<MapIndex>(typesMethod, {});
    expect(problems).toEqual([]);
    expect(types.map(({ name }) => name).sort()).toEqual(["Archive", "Disc", "Figure", "Profile", "Square"]);
    expect(types[0]).toEqual({
      name: "Archive",
      kind: "interface",
      path: archive,
      uri: client.uri(archive),
      line: 0,
      character: 17,
    });

    const [large, small] = await entriesOf(
      client,
      types[0],
      types.find(({ name }) => name === "Figure"),
    );
    expect(large?.consumers.map(({ name, members }) => `${name} ${members.toSorted().join()}`)).toEqual([
      "dump has,list,read",
      "first has,list,read",
      "reset clear,remove,write",
      "replace clear,remove,write",
    ]);
    expect(large?.parts.map(({ members }) => members)).toEqual([
      ["read", "list", "has"],
      ["write", "remove", "clear"],
    ]);
    const brief = await client.connection.sendRequest(neighbourhoodsMethod, { types: [types[0]], brief: true });
    expect(brief).toEqual([{ ...large, parts: [] }]);
    expect(small?.implementers).toMatchObject([
      { name: "Square", relation: "matches" },
      { name: "Disc", relation: "near miss", note: expect.stringContaining("perimiter") },
    ]);
  });

  it("follow unsaved text, and say when it has changed", async () => {
    const client = await TestClient.start();
    const type = await client.connection.sendRequest<MapType>(typeAtMethod, client.at("src/disc.ts", "radius"));
    expect((await entriesOf(client, type))[0]?.interfaces).toMatchObject([{ name: "Figure", relation: "near miss" }]);
    await client.open("src/disc.ts");
    await client.next("workspace/codeLens/refresh");
    expect(client.received("tacit/changed")).toEqual([]);
    await client.replace("src/disc.ts", "perimiter", "perimeter");
    await client.next("tacit/changed");
    expect((await entriesOf(client, type))[0]?.interfaces).toMatchObject([{ name: "Figure", relation: "matches" }]);
  });

  it("leave out only the project whose config is broken, and name it", async () => {
    const files = { "tools/tsconfig.json": "{ oops", "tools/tool.ts": "export interface Tool { run(): void }" };
    const client = await TestClient.start({ files });
    const { types, problems } = await client.connection.sendRequest<MapIndex>(typesMethod, {});
    expect(types).toHaveLength(5);
    expect(problems).toEqual([expect.stringContaining("tools/tsconfig.json")]);
  });
});

describe("a split into chosen parts", () => {
  const archive = "src/archive.ts";

  it("starts from the suggestion, and writes the parts that come back", async () => {
    const client = await TestClient.start();
    const inside = { uri: client.uri(archive), range: client.rangeOf(archive, "remove") };
    const { subject, members, parts } = await client.connection.sendRequest<SplitOutlineResult>(
      splitOutlineMethod,
      inside,
    );
    expect(members.map(({ label }) => label)).toEqual(["read", "list", "has", "write", "remove", "clear"]);
    expect(parts.map(({ name }) => name)).toEqual(["ArchiveReader", "ArchiveWriter"]);
    const offersFor = (chosen: unknown): Promise<RefactoringOffer[]> =>
      client.connection.sendRequest(refactoringsMethod, { ...subject.location, parts: chosen });

    const [offer] = await offersFor([{ name: "Wiping", members: ["remove", "clear"] }]);
    const { edit } = await client.resolve(offer?.action ?? { title: "" });
    expect(client.after(edit, archive)).toMatch(
      /interface Wiping \{\s+remove.*\s+clear.*\s+\}[^]*Archive extends Wiping/,
    );
    expect(await offersFor([{ name: "Archive", members: ["clear"] }])).toMatchObject([
      { action: { disabled: { reason: expect.stringContaining("not a free name") } } },
    ]);
    await expect(offersFor([{ name: "Wiping" }])).rejects.toThrow(/needs parts/);
  });

  it("is offered beside the suggested split", async () => {
    const client = await TestClient.start();
    const actions = await client.actions(archive, "Archive", { only: ["quickfix"] });
    expect(actions.filter(({ command }) => command?.command === "tacit.chooseSplit")).toMatchObject([
      { command: { arguments: [{ uri: client.uri(archive) }] } },
    ]);
  });
});

describe("patterns", () => {
  const patterns = patternGroups.flatMap((group) => group.patterns);
  const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };

  it("are filled in from an interface that the cursor is anywhere inside", async () => {
    const client = await TestClient.start();
    const place = { uri: client.uri(figure), range: client.rangeOf(figure, "perimeter") };
    const offers = await client.connection.sendRequest<RefactoringOffer[]>(refactoringsMethod, place);
    const generators = patterns.flatMap(({ generator }) => generator ?? []);
    expect(offers.map(({ refactoring }) => refactoring)).toEqual(expect.arrayContaining(generators));
    const { edit } = await client.resolve(
      offers.find(({ refactoring }) => refactoring === "forwarding-decorator")!.action,
    );
    expect(client.after(edit, figure)).toMatch(/this\.\S+\.perimeter\(\)/);
  });

  it("are completions at the start of a line, which replace all that was typed", async () => {
    const client = await TestClient.start({ capabilities });
    const completionsAfter = async (text: string): Promise<lsp.CompletionItem[]> => {
      await client.open("src/new.ts", text);
      const position = { line: 0, character: text.length };
      return client.connection.sendRequest("textDocument/completion", {
        textDocument: { uri: client.uri("src/new.ts") },
        position,
      });
    };
    const range = { start: { line: 0, character: 2 }, end: { line: 0, character: 10 } };
    expect(await completionsAfter("  tacit-in")).toMatchObject(
      patterns.map(({ prefix, body }) => ({
        label: prefix,
        insertTextFormat: lsp.InsertTextFormat.Snippet,
        textEdit: { range, newText: body },
      })),
    );
    for (const text of ["value.ta", "// tacit-", "const"]) expect(await completionsAfter(text)).toEqual([]);
    await client.open("src/line.ts", "type Name = string;");
    expect(await client.connection.sendRequest("textDocument/completion", client.at("src/line.ts", "ype"))).toEqual([]);
    expect(client.capabilities.completionProvider).toBeDefined();
  });

  it.each(["\n", "\r\n"])("go between statements, and part no comment from its code (%j)", async (newline) => {
    const lines = [
      ["// A header.", 1],
      ["", 1],
      ["/** A comment", 8],
      ["", 8],
      [" */", 8],
      ["class Disc {", 8],
      ["", 8],
      ["} const a = 1; /* trailing", 8],
      ["*/", 8],
      ["", 9],
      ["const b = 2; // trailing", 10],
      ["// leading", 12],
      ["const c = 3;", 12],
    ] as const;
    const client = await TestClient.start();
    await client.open("src/new.ts", lines.map(([text]) => text).join(newline));
    const textDocument = { uri: client.uri("src/new.ts") };
    const points = lines.map((_, line) =>
      client.connection.sendRequest(insertionPointMethod, { textDocument, position: { line, character: 1 } }),
    );
    expect(await Promise.all(points)).toEqual(lines.map(([, line]) => ({ line, character: lines[line][0].length })));
  });

  it("are no completions for a client that has the snippet files, or cannot expand a snippet", async () => {
    for (const options of [{ capabilities, initialization: { snippets: false } }, { capabilities: {} }]) {
      expect((await TestClient.start(options)).capabilities.completionProvider).toBeUndefined();
    }
  });
});
