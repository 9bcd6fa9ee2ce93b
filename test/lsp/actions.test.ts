import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { TestClient } from "./client.ts";

const [disc, archive, consumers] = ["src/disc.ts", "src/archive.ts", "src/consumers.ts"];
const literals = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

function commandOf(action: lsp.CodeAction | undefined): lsp.Command {
  if (!action?.command) throw new Error("The action has no command.");
  return action.command;
}

describe("a quick fix", () => {
  it("is offered without its edit, and resolves to a versioned one", async () => {
    const client = await TestClient.start();
    await client.open(disc);
    await client.replace(disc, "radius = 1", "radius = 2");
    const action = await client.preferredAction(disc, "Disc");
    expect(action).toMatchObject({ kind: "quickfix", diagnostics: await client.diagnostics(disc) });
    expect(action.edit).toBeUndefined();
    const { edit } = await client.resolve(action);
    expect(edit?.documentChanges).toMatchObject([{ textDocument: { uri: client.uri(disc), version: 2 } }]);
    expect(edit?.changeAnnotations).toBeUndefined();
    expect(client.after(edit, disc)).toBe(client.text(disc).replace("perimiter", "perimeter"));
  });

  it("comes with a way to ignore the finding and to read about it", async () => {
    const client = await TestClient.start();
    await client.open(disc);
    const actions = await client.actions(disc, "Disc", { only: ["quickfix"] });
    expect(commandOf(actions.at(-1))).toMatchObject({ command: "tacit.openRulePage", arguments: ["near-miss"] });
    const ignore = actions.find(({ title }) => /^ignore/i.test(title));
    const { edit } = await client.resolve(ignore ?? { title: "" });
    await client.replace(disc, client.text(disc), client.after(edit, disc));
    expect(client.text(disc)).toContain("tacit-ignore near-miss");
    expect(await client.rulesIn(disc)).toEqual([]);
  });

  it("is left out when only refactorings are wanted", async () => {
    const client = await TestClient.start();
    const kinds = (await client.actions("src/figure.ts", "Square", { only: ["refactor"] })).map(({ kind }) => kind);
    expect(kinds).toContain("refactor.rewrite");
    expect((await client.actions(disc, "Disc", { only: ["refactor"] })).map(({ kind }) => kind)).not.toContain(
      "quickfix",
    );
    expect(await client.actions(disc, "Disc", { only: ["source.organizeImports"] })).toEqual([]);
  });

  it("is refused, with the reason, once its file has changed", async () => {
    const client = await TestClient.start();
    await client.open(disc);
    const action = await client.preferredAction(disc, "Disc");
    await client.replace(disc, "export", "\nexport");
    expect((await client.resolve(action)).edit).toBeUndefined();
    expect((await client.next("window/showMessage")).message).toMatch(/was not applied\. .*changed/);
  });
});

describe("a fix across files", () => {
  it("is one edit that asks for confirmation, and then selects the new name", async () => {
    const client = await TestClient.start();
    await client.open(archive);
    const { edit, command, title } = await client.resolve(await client.preferredAction(archive, "Archive"));
    const changes = edit?.documentChanges?.filter(lsp.TextDocumentEdit.is) ?? [];
    expect(new Map(changes.map(({ textDocument }) => [textDocument.uri, textDocument.version]))).toEqual(
      new Map([
        [client.uri(archive), 1],
        [client.uri(consumers), null],
      ]),
    );
    expect(Object.values(edit?.changeAnnotations ?? {})).toEqual([{ label: title, needsConfirmation: true }]);
    expect(changes.flatMap(({ edits }) => edits).every(lsp.AnnotatedTextEdit.is)).toBe(true);
    expect(command?.command).toBe("tacit.selectName");
    expect(client.after(edit, archive)).toContain(`interface ${String(command?.arguments?.[1])} {`);
  });

  it("is worked out again when a closed file has changed unreported", async () => {
    const client = await TestClient.start();
    const action = await client.preferredAction(archive, "Archive");
    const expected = client.after((await client.resolve(action)).edit, consumers);
    client.write(consumers, client.text(consumers).replace("\n\n", "\n\n// Moved.\n\n"));
    const { edit } = await client.resolve(action);
    expect(client.after(edit, consumers)).toBe(expected.replace("\n\n", "\n\n// Moved.\n\n"));
  });
});

describe("a client that cannot resolve", () => {
  it("runs a command, and is asked to apply the edit", async () => {
    const client = await TestClient.start({ capabilities: { textDocument: literals, workspace: { applyEdit: true } } });
    await client.execute(commandOf(await client.preferredAction(disc, "Disc")));
    expect(client.after((await client.next("workspace/applyEdit")).edit, disc)).toContain("perimeter");
  });

  it("gets bare commands if it knows nothing else", async () => {
    const client = await TestClient.start({ capabilities: { workspace: { applyEdit: true } } });
    expect((await client.actions(disc, "Disc"))[0]).toMatchObject({ command: "tacit.applyAction" });
  });

  it("gets the edit at once if it cannot be asked to apply one", async () => {
    const client = await TestClient.start({ capabilities: { textDocument: literals } });
    const { edit } = await client.preferredAction(disc, "Disc");
    expect(Object.keys(edit ?? {})).toEqual(["changes"]);
    expect(client.after(edit, disc)).toContain("perimeter");
  });

  it("is asked to show a rule's page, and no other file", async () => {
    const capabilities = {
      textDocument: literals,
      workspace: { applyEdit: true },
      window: { showDocument: { support: true } },
    };
    const client = await TestClient.start({ capabilities });
    const command = commandOf((await client.actions(disc, "Disc")).at(-1));
    await client.execute(command);
    expect((await client.next("window/showDocument")).uri).toMatch(/docs\/rules\/near-miss\.md$/);
    await expect(client.execute({ ...command, arguments: ["../../README"] })).rejects.toMatchObject({
      code: lsp.ErrorCodes.InvalidParams,
    });
  });
});

describe("an action that cannot be applied", () => {
  const files = { "src/job.ts": "export interface Job { start(): void; stop(): void }\n" };

  it.each([
    [true, [{ disabled: { reason: expect.stringContaining("No smaller interface") } }]],
    [false, []],
  ])("is shown with its reason only if the client can disable it: %s", async (disabledSupport, expected) => {
    const codeAction = { ...literals.codeAction, disabledSupport, resolveSupport: { properties: ["edit"] } };
    const client = await TestClient.start({ files, capabilities: { textDocument: { codeAction } } });
    const actions = await client.actions("src/job.ts", "Job");
    expect(actions.filter(({ title }) => title.startsWith("Compose"))).toMatchObject(expected);
  });
});
