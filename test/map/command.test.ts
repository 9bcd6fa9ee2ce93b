import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { hostile, hostileNames, store } from "./projects.ts";

describe("tacit map", () => {
  it("draws one type's neighbours in Mermaid", () => {
    expect(sandbox(store).tacit("map", "Clock", "--format", "mermaid")).toEqual({
      status: 0,
      stderr: "",
      stdout: 'flowchart LR\n  %% One type and its neighbours\n  n0{{"Clock"}}\n  n1(["report"])\n  n0 --- n1\n',
    });
  });

  it("labels each relation, and draws a consumer of two interfaces once", () => {
    const { stdout } = sandbox(store).tacit("map", "--format", "mermaid");
    expect(stdout.match(/\|.*\|/g)).toEqual(["|near miss|", "|declared|"]);
    const [report, ...others] = stdout.match(/n\d+(?=\(\["report)/g) ?? [];
    expect(others).toEqual([]);
    expect(stdout.split("\n").filter((line) => line.endsWith(`--- ${report}`))).toHaveLength(2);
  });

  it("writes all that could be Mermaid's syntax as entities", () => {
    const { stdout } = sandbox(hostile).tacit("map", "Odd", "--format", "mermaid");
    const labels = Array.from(stdout.matchAll(/^ {2}n\d+\(\["((?:[\w .]|#\d+;)+)"\]\)$/gm), ([, label = ""]) =>
      label.replaceAll(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code))),
    );
    expect(labels).toEqual(hostileNames.map((name) => expect.stringContaining(name)));
  });

  it("stays within what Mermaid draws, and says what it left out", () => {
    const many = Array.from({ length: 30 }, (_, index) => [
      `export interface Port${index} { call${index}(): void }`,
      ...Array.from(
        { length: 20 },
        (_, user) => `export function use${index}x${user}(port: Port${index}) { port.call${index}(); }`,
      ),
    ]);
    const { stdout } = sandbox(many.flat().join("\n")).tacit("map", "--format", "mermaid");
    expect(stdout).toContain("The 20 most connected of 30 interfaces");
    expect(stdout).toContain("15 more consumers");
    expect(stdout.match(/^ {2}n\d+ -/gm)).toHaveLength(120);
  });

  it("finds the same near miss among many interfaces as among few", () => {
    const many = Array.from({ length: 40 }, (_, index) => `  export interface Port${index} { call${index}(): void }`);
    const missesIn = (source: string): unknown =>
      sandbox(source)
        .tacit("map")
        .stdout.match(/\{[^{]*"near miss","note"[^}]*\}/g)
        ?.sort();
    expect(missesIn(store)).toHaveLength(2);
    expect(missesIn(store + many.join("\n"))).toEqual(missesIn(store));
  });

  it("writes a page with a strict policy and no absolute path", () => {
    const project = sandbox(store);
    const { stdout } = project.tacit("map");
    expect(stdout).toMatch(/content="default-src 'none';[^"]*script-src 'sha256-[^']+'; style-src 'sha256-[^']+'"/);
    expect(stdout).not.toContain(project.root);
  });

  it.each([
    [["Stoer"], /Stoer.*Store/],
    [["-o", "missing/map.html"], /missing\/map\.html/],
    [["--format", "svg"], /svg/],
  ])("names the fault in %j", (args, cause) => {
    expect(sandbox(store).tacit("map", ...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });
});
