import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { comparisonsMethod, explainMethod, type ComparisonsResult } from "../../server/src/lsp/extensions.ts";
import { TestClient } from "./client.ts";

const figure = "src/figure.ts";

function square(client: TestClient): lsp.Location {
  return { uri: client.uri(figure), range: client.rangeOf(figure, "Square") };
}

describe("hover and Go to Implementation", () => {
  it("tell who satisfies an interface, and what a class satisfies", async () => {
    const client = await TestClient.start();
    expect(await client.hover(figure, "Figure")).toMatch(/Square[^]*Disc/);
    expect(await client.hover(figure, "Square")).toContain("Figure");
    expect(await client.hover(figure, "return")).toBeUndefined();
    const found = await client.connection.sendRequest(lsp.ImplementationRequest.type, client.at(figure, "Figure"));
    expect(found).toEqual([square(client)]);
  });

  it("have nothing to say past the end of a file, or about one that does not exist", async () => {
    const client = await TestClient.start();
    const position = { line: 999, character: 999 };
    for (const name of [figure, "src/gone.ts"]) {
      const params = { textDocument: { uri: client.uri(name) }, position };
      expect(await client.connection.sendRequest(lsp.HoverRequest.type, params)).toBeNull();
    }
  });
});

describe("lenses", () => {
  it("have no title until resolved, and then peek at their locations", async () => {
    const client = await TestClient.start();
    expect((await client.unresolvedLenses(figure)).map(({ command }) => command)).toEqual([undefined, undefined]);
    const peek = [client.uri(figure), client.rangeOf(figure, "Figure").start, [square(client)]];
    expect(await client.lenses(figure)).toMatchObject([
      { title: "1 implementer", command: "tacit.showLocations", arguments: peek },
      { title: "satisfies Figure" },
    ]);
  });

  it("give a plain client the title and the conventional command", async () => {
    const client = await TestClient.start({ capabilities: {} });
    expect((await client.lenses(figure))[0]).toMatchObject({
      title: "1 implementer",
      command: "editor.action.showReferences",
    });
  });

  it("can be switched off one kind at a time", async () => {
    const client = await TestClient.start({ settings: { lens: { implementers: false } } });
    expect(await client.lenses(figure)).toMatchObject([{ title: "satisfies Figure" }]);
    client.forget();
    await client.configure({ lens: { satisfies: false } });
    await client.next("workspace/codeLens/refresh");
    expect(await client.lenses(figure)).toMatchObject([{ title: "1 implementer" }]);
  });

  it("are not resolved against newer text", async () => {
    const client = await TestClient.start();
    await client.open(figure);
    const [lens] = await client.unresolvedLenses(figure);
    await client.replace(figure, "Figure", "Shape");
    await expect(client.connection.sendRequest("codeLens/resolve", lens)).rejects.toMatchObject({
      code: lsp.LSPErrorCodes.ContentModified,
    });
  });
});

describe("Why doesn't this satisfy…?", () => {
  it("offers the closest interface first, and explains it", async () => {
    const client = await TestClient.start();
    const at = client.at("src/disc.ts", "Disc");
    const { subject, others } = await client.connection.sendRequest<ComparisonsResult>(comparisonsMethod, at);
    expect(subject).toMatchObject({ name: "Disc", kind: "class" });
    expect(others[0]).toMatchObject({ name: "Figure", required: 2 });
    const params = { type: subject.location, target: others[0]?.location };
    expect(await client.connection.sendRequest(explainMethod, params)).toMatch(/^Disc does not satisfy Figure\n/);
  });
});
