/** The work behind `hovers.mjs`: hovers at places of every kind, in an order that a seed fixes. */
import path from "node:path";
import { createHash } from "node:crypto";
import * as ts from "typescript/ast";
import { Session } from "../server/src/analysis/session.ts";
import { hoverAt } from "../server/src/explain/hovers.ts";
import { nameNodeOf } from "../server/src/syntax/declarations.ts";
import { locationOf } from "../server/src/syntax/locations.ts";
import { nodesOfKind } from "../server/src/syntax/nodes.ts";

export interface Sample {
  readonly kind: string;
  readonly place: string;
  readonly line: string;
  readonly milliseconds: number;
  /** The facts as they read, without link targets. */
  readonly text: string | undefined;
}

const { SyntaxKind } = ts;
const kinds: Readonly<Record<string, readonly ts.SyntaxKind[]>> = {
  interface: [SyntaxKind.InterfaceDeclaration],
  class: [SyntaxKind.ClassDeclaration],
  member: [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration],
  access: [SyntaxKind.PropertyAccessExpression],
  consumer: [SyntaxKind.Parameter, SyntaxKind.PropertyDeclaration],
  "type parameter": [SyntaxKind.TypeParameter],
  assertion: [SyntaxKind.AsExpression, SyntaxKind.TypePredicate],
  switch: [SyntaxKind.SwitchStatement, SyntaxKind.IfStatement],
  "any, unknown": [SyntaxKind.AnyKeyword, SyntaxKind.UnknownKeyword],
};

/** The kinds take turns, so that no kind alone pays for what all of them need. */
export function* hoverSamples(folder: string, seed: number, count: number): Generator<Sample> {
  const session = new Session({ checkpoint() {}, log: console.error });
  try {
    session.configure({ folders: [folder] });
    const model = session.modelOf(session.workspace.project(path.posix.join(folder, "tsconfig.json")));
    const files = model.project.ownFiles();
    const chosen = Object.entries(kinds).map(([kind, syntax]) => {
      const all = files.flatMap((file) => nodesOfKind(file, syntax, (node): node is ts.Node => node.pos >= 0));
      const pick = (turn: number): ts.Node | undefined =>
        all[createHash("sha1").update(`${seed} ${kind} ${turn}`).digest().readUInt32BE() % all.length];
      return { kind, pick };
    });
    for (let turn = 0; turn < count; turn++)
      for (const { kind, pick } of chosen) {
        const picked = pick(turn);
        if (!picked) continue;
        const node = nameNodeOf(picked) ?? picked;
        const start = performance.now();
        const markdown = hoverAt(model, node, { teach: false });
        const milliseconds = performance.now() - start;
        const { file, range } = locationOf(node);
        yield {
          kind,
          place: `${path.posix.relative(folder, file)}:${range.start.line + 1}:${range.start.character + 1}`,
          line: node.getSourceFile().text.split("\n")[range.start.line]?.trim() ?? "",
          milliseconds,
          text: markdown?.replace(/\[(`.*?`|show all)\]\((?:file|tacit):[^)]*\)/g, "$1").replace(/\\(.)|\*\*/g, "$1"),
        };
      }
  } finally {
    session.close();
  }
}
