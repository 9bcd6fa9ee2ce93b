/** Names what a finding is about in a way that survives moved lines, reformatting and reworded messages. */
import type { ts } from "ts-morph";
import { type Position, lineStartsOf } from "../base/locations.ts";
import { morph } from "../edits/morph.ts";

/**
 * For each position, the names of the declarations around it, outermost first: `Orders.constructor.store`. Baseline
 * files hold these names, so a change to them needs a new version of that format.
 */
export function subjectsIn(fileName: string, text: string, positions: readonly Position[]): string[] {
  const { ts } = morph();
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  const starts = lineStartsOf(text);
  return positions.map(({ line, character }) => {
    const offset = (starts[line] ?? text.length) + character;
    const childOf = (node: ts.Node): ts.Node | undefined =>
      ts.forEachChild(node, (child) => (child.pos <= offset && offset < child.end ? child : undefined));
    const names: string[] = [];
    for (let node = childOf(file); node; node = childOf(node)) {
      const name = declaredName(node, file);
      if (name !== undefined) names.push(name);
    }
    return names.join(".") || "(top level)";
  });
}

function declaredName(node: ts.Node, file: ts.SourceFile): string | undefined {
  const { ts } = morph();
  if (ts.isConstructorDeclaration(node)) return "constructor";
  const declares =
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isPropertyAssignment(node);
  const name = declares ? node.name : undefined;
  if (!name || ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return undefined;
  return ts.isComputedPropertyName(name) ? name.getText(file).replace(/\s/g, "") : name.text;
}
