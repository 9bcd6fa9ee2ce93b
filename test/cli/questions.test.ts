/** The commands that answer a question and change nothing. */
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { sandbox } from "../support/sandbox.ts";
import { misspelt } from "./projects.ts";

const boxes = `
  export namespace Kit {
    export interface Box<T> { open(): T }
  }
  export interface Lid { lift(): void }
  -- src/b.ts --
  import type { Kit } from "../a";
  export class Crate implements Kit.Box<string> { open() { return ""; } }
  export class Tin { open() { return 1; } }
  export const jar = { open: () => [1] };
  export const held: Kit.Box<number> = new Tin();
`;

describe("tacit implementers", () => {
  it("gives JSON, with each implementer's kind, relation and type arguments", () => {
    const { status, stdout } = sandbox(boxes).tacit("implementers", "Box", "--format", "json");
    expect(status).toBe(0);
    const file = "src/b.ts";
    expect(JSON.parse(stdout)).toEqual({
      interfaces: [
        {
          name: "Box",
          file: "a.ts",
          line: 2,
          implementers: [
            { name: "Crate", file, line: 2, kind: "class", relation: "declared", typeArguments: ["string"] },
            { name: "Tin", file, line: 3, kind: "class", relation: "used", typeArguments: ["number"] },
            { name: "jar", file, line: 4, kind: "object", relation: "matches", typeArguments: ["number[]"] },
          ],
        },
      ],
      problems: [],
    });
  });

  it("lists every interface without a name", () => {
    const { stdout } = sandbox(boxes).tacit("implementers");
    expect(stdout).toMatch(/\n {2}used +class +Tin +src\/b\.ts:3:14 {2}as Box<number>\n/);
    expect(stdout).toMatch(/Lid {2}a\.ts:4:18\n {2}no implementers\n\n2 interfaces\.\n$/);
  });
});

describe("tacit explain", () => {
  it("compares a type with an interface", () => {
    const { status, stdout } = sandbox({ "a.ts": misspelt }).tacit("explain", "Smtp", "Mailer");
    expect(status).toBe(0);
    for (const word of ["Smtp", "Mailer", "send", "sned", "verify"]) expect(stdout).toContain(word);
  });

  it("asks for the file where a name is ambiguous", () => {
    const box = sandbox({ "a.ts": misspelt, "b.ts": "export class Smtp {}\n" });
    expect(box.tacit("explain", "Smtp", "Mailer")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("b.ts:1:Smtp"),
    });
    expect(box.tacit("explain", "a.ts:Smtp", "Mailer").stdout).toContain("sned");
  });

  it("takes a function that returns several objects as one name", () => {
    const box = sandbox(
      "export interface Job { run(): void }\nexport const pick = (n: number) => (n ? { run() {} } : { run() {}, n });",
    );
    expect(box.tacit("explain", "pick", "Job").stdout).toContain("pick satisfies Job");
  });

  it("says how to name a type in a namespace", () => {
    const box = sandbox("export namespace Io {\nexport interface Job { run(): void }\n}\nexport class Copy {}");
    expect(box.tacit("explain", "Copy", "Io.Job")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("write a.ts:2:Job."),
    });
  });

  it("prints a rule's page, with no project", () => {
    const { status, stdout } = sandbox({ "tsconfig.json": "broken" }).tacit("explain", "missing-constraint");
    expect(status).toBe(0);
    expect(stdout.trim()).toBe(fs.readFileSync("docs/rules/missing-constraint.md", "utf8").trim());
  });
});

describe("tacit explain, for a concept", () => {
  it.each(["coming-from-go", "Coming from Go"])("prints the page of %s", (name) => {
    const { status, stdout } = sandbox({}).tacit("explain", name);
    expect([status, stdout]).toEqual([0, fs.readFileSync("docs/concepts/coming-from-go.md", "utf8")]);
  });

  it.each([
    ["compositon", "Did you mean composition?"],
    ["go", "Did you mean coming-from-go?"],
    ["../../README", "tacit explain --help lists them."],
  ])("says what %s might have meant", (name, advice) => {
    expect(sandbox({}).tacit("explain", name)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
  });

  it("lists the concepts and the rules in its help", () => {
    expect(sandbox({}).tacit("explain", "--help").stdout).toMatch(/Concepts:[^]*test-doubles[^]*Rules:[^]*near-miss/);
  });
});

describe("tacit lsp", () => {
  it("speaks the protocol over standard input and output, and exits when told", async () => {
    const server = spawn(process.execPath, [
      path.resolve(process.env.TACIT_OUT ?? "dist", "tacit.js"),
      "lsp",
      "--stdio",
    ]);
    const connection = createMessageConnection(server.stdout, server.stdin);
    onTestFinished(() => {
      connection.dispose();
      server.kill();
    });
    const exited = new Promise((resolve) => server.on("exit", resolve));
    connection.listen();
    const result = await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    expect(result).toMatchObject({ capabilities: { implementationProvider: true } });
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect(await exited).toBe(0);
  });
});
