/** In code without semicolons, a line that opens with a bracket goes on from the line above. */
import * as ts from "typescript/ast";
import { ancestry } from "../syntax/nodes.ts";
import { styleOf } from "./style.ts";

/** Text that will stand where a node starts, with a `;` before it if it would otherwise join the previous statement. */
export function keptApart(text: string, node: ts.Node): string {
  const statement = /^[([`]/.test(text) ? [...ancestry(node)].find(ts.isExpressionStatement) : undefined;
  if (statement?.getStart() !== node.getStart()) return text;
  const { parent } = statement;
  const isListed =
    ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent);
  const previous = isListed ? parent.statements[parent.statements.indexOf(statement) - 1] : undefined;
  if (!previous) return text;
  const file = node.getSourceFile();
  const last = file.text.charAt(previous.end - 1);
  const endsInValue = ts.isVariableStatement(previous) || ts.isExpressionStatement(previous);
  return last === ";" || (last === "}" && !endsInValue && styleOf(file).semicolons) ? text : `;${text}`;
}
