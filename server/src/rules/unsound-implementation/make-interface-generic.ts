import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import type { Fix } from "../../edits/fix.ts";
import { newName } from "../../edits/naming.ts";
import type { Pair } from "../../model/satisfaction/pairings.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { isInterfaceNode, typeParametersOf, writtenMember } from "../../model/shapes/shapes.ts";
import { declaredName, takenTypeOf, valueParameters, writtenSignatureOf } from "../../syntax/declarations.ts";
import { mentions } from "../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../syntax/type-nodes.ts";

/**
 * Gives the interface a type parameter for what a method takes, and has the implementer name its own. The parameter
 * defaults to the old type, so every other use of the interface means what it did.
 */
export function makeGenericFix({ source, target }: Pair, method: ts.Node, indexes: readonly number[]): Fix | undefined {
  const link = ancestorsOf(source).get(target);
  const claim = link?.from === source ? link.written : undefined;
  const name = declaredName(method) ?? "";
  const [promise, ...overloads] = writtenMember(target, name);
  const [index = 0, ...otherIndexes] = indexes;
  const parameterOf = (member: ts.Node | undefined): ts.ParameterDeclaration | undefined => {
    const signature = member && writtenSignatureOf(member);
    return signature && valueParameters(signature)[index];
  };
  const [promised, taken] = [parameterOf(promise), parameterOf(method)];
  const [wide, narrow] = [promised?.type, taken && takenTypeOf(taken)];
  if (
    !claim ||
    !wide ||
    !narrow ||
    promised?.questionToken ||
    overloads.length + otherIndexes.length > 0 ||
    target.declarations.length !== 1
  )
    return undefined;
  const { node } = target;
  const existing = typeParametersOf(target);
  if (
    !isInterfaceNode(node) ||
    typeArgumentsOf(claim).length !== existing.length ||
    existing.some((each) => each.name.text === wide.getText()) ||
    // A type parameter's default cannot name the interface that it belongs to.
    mentions(wide, new Set([target.name]))
  )
    return undefined;
  return {
    id: "make-interface-generic",
    title: `Make ${code(target.name)} generic in what ${code(name)} takes`,
    effect: "types",
    isDoubtful: true,
    signatures: () => [node],
    build(draft) {
      const parameter = newName(draft, ["T", "TInput", "Input"], wide);
      const isTop = wide.kind === ts.SyntaxKind.UnknownKeyword;
      const declared = `${parameter}${isTop ? "" : ` extends ${wide.getText()}`} = ${wide.getText()}`;
      const lastParameter = existing.at(-1);
      draft.insert(
        node.getSourceFile(),
        (lastParameter ?? node.name).end,
        lastParameter ? `, ${declared}` : `<${declared}>`,
      );
      draft.replace(wide, parameter);
      const lastArgument = typeArgumentsOf(claim).at(-1);
      draft.insert(
        claim.getSourceFile(),
        (lastArgument ?? claim).end,
        lastArgument ? `, ${narrow.getText()}` : `<${narrow.getText()}>`,
      );
      draft.cursor = { file: node.getSourceFile().fileName, name: parameter };
    },
  };
}
