import fs from "node:fs";
import * as ts from "typescript/ast";
import { expect, it, onTestFinished, vi } from "vitest";
import { nodeIndexOf } from "../../server/src/compiler/node-index.ts";
import { NodeTable } from "../../server/src/compiler/unstable/node-table.ts";
import { NameIndex } from "../../server/src/model/index/name-index.ts";
import { descendants, identifiersNamed, nodesOfKind } from "../../server/src/syntax/nodes.ts";
import { Workspace } from "../../server/src/compiler/workspace.ts";

const source = `
  /** Mentions {@link größe} and @param a in a comment. */
  export class Größe<T> {
    #a = 1; a = "😀 a"; b = 2; größe = 3; 𐐷a = 4; $a_1?: T;
    sum(/* a */a: number, b = a) { return a-b + this.#a + this.größe + this.𐐷a + \`\${a}\`.length; }
  }`;

function withFiles(texts: string[], use: (files: ts.SourceFile[]) => void) {
  const workspace = new Workspace({ checkpoint() {} });
  try {
    const names = texts.map((_, index) => `${import.meta.dirname.replaceAll("\\", "/")}/unsaved${index}.ts`);
    names.forEach((name, index) => workspace.setText(name, texts[index]));
    const project = workspace.looseProject(names);
    use(names.map((name) => project.file(name)!));
  } finally {
    workspace.close();
  }
}

const isAnyNode = (node: ts.Node): node is ts.Node => node.kind !== ts.SyntaxKind.Unknown;
const places = (nodes: ts.Node[]) => nodes.map(({ kind, pos, end }) => [kind, pos, end]);

it.each(["", "1"])("finds by the index what a plain walk finds, with TACIT_PUBLIC_API=%j", (value) => {
  vi.stubEnv("TACIT_PUBLIC_API", value);
  onTestFinished(() => void vi.unstubAllEnvs());
  withFiles([source], ([file]) => {
    expect(nodeIndexOf(file!) instanceof NodeTable).toBe(value === "");
    const all = descendants(file!, isAnyNode);
    const kinds = [...new Set(all.map(({ kind }) => kind))];
    expect(places(nodesOfKind(file!, kinds, isAnyNode))).toEqual(places(all));
    const names = all.filter(ts.isMemberName);
    expect(names.length).toBeGreaterThan(15);
    for (const { text } of names) {
      expect(places(identifiersNamed(file!, text))).toEqual(places(names.filter((name) => name.text === text)));
    }
    expect(["a-b", "", "röße", "Mentions"].flatMap((text) => identifiersNamed(file!, text))).toEqual([]);
  });
});

it("shortlists every file that has a name, and after many look-ups only those", () => {
  withFiles([source, "export const b = 1, c = 2;"], (files) => {
    const index = new NameIndex(files);
    const having = (name: string) => index.filesWith(name).map((file) => files.indexOf(file));
    for (let count = 0; count < 100; count++) expect(having("b")).toEqual([0, 1]);
    expect(["#a", "c", "d"].map(having)).toEqual([[0], [1], []]);
  });
});

type Untyped = ReturnType<typeof JSON.parse>;

it("reads through quick nodes what the compiler's own classes read", () => {
  const odd = `import x, { type y as \\u007a, } from "m"; /** @param {string} a b\n @typedef {object} T\n @property {number} c */
    label: for (const [a, , ...b] of [1, , 3,]) tag\`a\${a}b\`; enum E {} let v: [a?: 1, ...b: 2[]] = <T,>() => {}; class {`;
  withFiles([source, odd, "", fs.readFileSync(import.meta.filename, "utf8")], (files) => {
    for (const quick of files as Untyped[]) {
      const { buffer, byteOffset, byteLength } = quick.view;
      const plain = new quick.constructor(new Uint8Array(buffer, byteOffset, byteLength), quick["_decoder"]);
      const getters = Object.entries(
        Object.getOwnPropertyDescriptors(Object.getPrototypeOf(quick.constructor).prototype),
      );
      const names = [
        "kind",
        "parent",
        "pos",
        "end",
        ...getters.filter(([, each]) => "get" in each).map(([name]) => name),
      ];
      expect(names).toEqual(expect.arrayContaining(["statements", "text", "jsDoc", "modifierFlags"]));
      const shown = (value: Untyped): unknown =>
        Array.isArray(value)
          ? [[...value].map(shown), ...["pos", "end", "hasTrailingComma"].map((name) => Reflect.get(value, name))]
          : (value?.index ?? value);
      const read = (node: Untyped): unknown[] => {
        const [children, lists]: unknown[][] = [[], []];
        node.forEachChild((child: unknown) => void children.push(child));
        node.forEachChild(Number.isNaN, (list: unknown) => void lists.push(shown(list)));
        const tokens = node.getChildren().map((child: ts.Node) => child.getText());
        return [names.map((name) => shown(node[name])), lists, tokens, [...(node.jsDoc ?? []), ...children].map(read)];
      };
      expect(JSON.stringify(read(quick))).toBe(JSON.stringify(read(plain)));
    }
  });
});
