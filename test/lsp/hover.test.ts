import fs from "node:fs";
import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { fullListMethod } from "../../server/src/lsp/extensions.ts";
import { withLinksFor, withoutMarkup } from "../../server/src/lsp/hover-text.ts";
import { TestClient } from "./client.ts";

const figure = "src/figure.ts";
const many = Array.from({ length: 20 }, (_, index) => `export class Tile${index} extends Square {}`);
const files = { "src/tiles.ts": ['import { Square } from "./figure";', ...many].join("\n") };

/** The editor decodes the query once as part of the URI, and once more before it runs the command. */
function argumentOf(command: string, markdown: string | undefined): unknown {
  const link = new RegExp(`\\((command:${command}\\?[^)]+)\\)`).exec(markdown ?? "")?.[1];
  return JSON.parse(decodeURIComponent(URI.parse(link ?? "").query))[0];
}

describe("a hover's links", () => {
  it("lead to the concept's page, and to the whole of a list that was cut", async () => {
    const client = await TestClient.start({ files });
    const markdown = await client.hover(figure, "Figure");
    expect(argumentOf("tacit.openPage", markdown)).toMatch(/^concepts\/[\w-]+$/);
    expect(markdown).not.toContain("Tile19");
    const all = await client.connection.sendRequest(fullListMethod, argumentOf("tacit.showAll", markdown));
    expect(all).toHaveLength(21);
  });

  it("are a file and plain words for a client without Tacit's commands", async () => {
    const client = await TestClient.start({ files, capabilities: {} });
    const markdown = await client.hover(figure, "Figure");
    expect(markdown).not.toMatch(/\((?:command|tacit):|show all/);
    const page = /\((file:[^)]+\.md)\)/.exec(markdown ?? "")?.[1];
    expect(fs.existsSync(URI.parse(page ?? "").fsPath)).toBe(true);
  });

  it("go, with all other markup, for a client that shows plain text", async () => {
    const capabilities = { textDocument: { hover: { contentFormat: [lsp.MarkupKind.PlainText] } } };
    const text = await (await TestClient.start({ capabilities })).hover(figure, "Figure");
    expect(text).toMatch(/Square[^]*Disc/);
    expect(text).not.toMatch(/[`*[\]]|file:/);
  });

  it("are never made from the user's own text", () => {
    const at = { textDocument: { uri: "file:///a.ts" }, position: { line: 0, character: 0 } };
    const commands = new Set(["tacit.openPage", "tacit.showAll"]);
    for (const text of ["`[a](tacit:page/rules/b)`", "`` ` [a](tacit:all/b) ``", "\\[a\\]\\(tacit:all/b\\)"]) {
      expect(withLinksFor({ commands }, at, text)).toBe(text);
    }
    expect(withoutMarkup("**[`a[**b**]`](file:///a.ts#L1)** \\*c\\*")).toBe("a[**b**] *c*");
  });
});

it("teaches only while the setting is on", async () => {
  const client = await TestClient.start();
  const taught = await client.hover(figure, "Figure");
  await client.configure({ hover: { teach: false } });
  const facts = await client.hover(figure, "Figure");
  expect(facts).toContain("Square");
  expect(facts).not.toContain("tacit.openPage");
  expect(taught?.startsWith(`${facts}\n\n`)).toBe(true);
});
