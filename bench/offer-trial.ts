/** The work behind `offers.mjs`: opens the light bulb at a seeded sample of places, and chooses all that it lists. */
import { createHash } from "node:crypto";
import path from "node:path";
import * as ts from "typescript/ast";
import { actions, resolve } from "../server/src/analysis/actions.ts";
import { findingsIn } from "../server/src/analysis/findings.ts";
import { Session } from "../server/src/analysis/session.ts";
import { groupBy } from "../server/src/base/collections.ts";
import { nameNodeOf } from "../server/src/syntax/declarations.ts";
import { locationOf } from "../server/src/syntax/locations.ts";
import { nodesOfKind } from "../server/src/syntax/nodes.ts";

export interface Attempt {
  readonly action: string;
  readonly title: string;
  readonly outcome: "applies" | "disabled" | "refused";
  readonly reason: string | undefined;
}

export interface Menu {
  readonly place: string;
  /** The time to list it. */
  readonly milliseconds: number;
  readonly attempts: readonly Attempt[];
}

const { SyntaxKind } = ts;
const kinds: readonly (readonly ts.SyntaxKind[])[] = [
  [SyntaxKind.InterfaceDeclaration],
  [SyntaxKind.ClassDeclaration],
  [SyntaxKind.TypeAliasDeclaration, SyntaxKind.EnumDeclaration],
  [SyntaxKind.VariableDeclaration],
  [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration],
  [SyntaxKind.Parameter, SyntaxKind.PropertyDeclaration],
  [SyntaxKind.TypeReference],
];

/** Takes up to `count` findings of each rule, and `count` places of each kind of syntax. */
export function* menusIn(folder: string, seed: number, count: number): Generator<Menu> {
  const session = new Session({ checkpoint() {}, log: console.error });
  const placeOf = (node: ts.Node): string => {
    const { file, range } = locationOf(node);
    return `${path.relative(folder, file)}:${range.start.line + 1}:${range.start.character + 1}`;
  };
  const sample = (nodes: readonly ts.Node[]): ts.Node[] =>
    nodes
      .map((node) => ({
        node,
        rank: createHash("sha1")
          .update(`${seed} ${placeOf(node)}`)
          .digest("hex"),
      }))
      .sort((a, b) => a.rank.localeCompare(b.rank))
      .slice(0, count)
      .map(({ node }) => node);
  try {
    session.configure({ folders: [folder] });
    const model = session.modelOf(session.workspace.project(path.posix.join(folder, "tsconfig.json")));
    const files = model.project.ownFiles();
    const { found } = findingsIn(
      session,
      files.map((file) => ({ model, file })),
    );
    const reported = [...groupBy(found, ({ finding }) => finding.rule).values()].map((same) =>
      same.map(({ observation }) => observation.node),
    );
    const written = kinds.map((syntax) =>
      files.flatMap((file) => nodesOfKind(file, syntax, isPlace)).map((node) => nameNodeOf(node) ?? node),
    );
    for (const node of new Set([...reported, ...written].flatMap(sample))) {
      const { start } = locationOf(node).range;
      const began = performance.now();
      const listed = actions(session, { model, file: node.getSourceFile() }, { start, end: start }, true);
      const milliseconds = performance.now() - began;
      const attempts = listed
        .filter(({ kind }) => kind !== "ignore")
        .map(({ id, name: action, title, obstacle }): Attempt => {
          if (obstacle !== undefined) return { action, title, outcome: "disabled", reason: obstacle };
          const resolution = resolve(session, id);
          const reason = "refused" in resolution ? resolution.refused : undefined;
          return { action, title, outcome: reason === undefined ? "applies" : "refused", reason };
        });
      yield { place: placeOf(node), milliseconds, attempts };
    }
  } finally {
    session.close();
  }
}

/** Of all variables, only those that hold an object literal are offered anything. */
function isPlace(node: ts.Node): node is ts.Node {
  if (!ts.isVariableDeclaration(node)) return node.end > node.pos;
  return node.initializer !== undefined && ts.isObjectLiteralExpression(node.initializer);
}
