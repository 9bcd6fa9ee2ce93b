import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { code } from "../base/words.ts";
import { Draft, Refusal, orRefusal } from "../edits/draft.ts";
import { addTypeParameters, freshTypeParameterNames } from "../edits/type-parameter-list.ts";
import { angled } from "../edits/type-parameters.ts";
import { verifiedChanges } from "../edits/verifier.ts";
import { type Generic, declaredBy, isGenericKind } from "../model/generics/type-parameters.ts";
import { typeArgumentListsOf } from "../model/index/call-sites.ts";
import { bindingNameOf, declaredName, hasModifier, nameNodeOf, plainName } from "../syntax/declarations.ts";
import { isFunctionLiteral, outermost } from "../syntax/expressions.ts";
import { ancestry, contains, descendants, identifiersNamed, mentions } from "../syntax/nodes.ts";
import { isTopType } from "../syntax/type-nodes.ts";
import type { Cursor, Refactoring } from "./refactoring.ts";

interface Attempt {
  /** The declaration, or each signature of an overloaded function, with the types in it that give way. */
  readonly places: ReadonlyMap<Generic, readonly ts.Node[]>;
  readonly constrained: boolean;
  readonly defaulted: boolean;
}

/** Turns the selected type into a type parameter of the function, class, interface or alias that it stands in. */
export const introduceTypeParameter: Refactoring = {
  id: "introduce-type-parameter",
  kind: "extract",
  offer(cursor) {
    const type = selectedType(cursor);
    if (!type) return [];
    return ownersOf(type).map((owner) => ({
      title: `Introduce a type parameter of ${code(plainName(bindingNameOf(owner)) ?? "the function")} for ${code(type.getText())}`,
      effect: "types",
      signatures: () => [owner],
      build(draft) {
        const attempts = attemptsFor(draft, owner, type);
        const reasons: string[] = [];
        const holds = (attempt: Attempt): boolean => {
          const trial = new Draft(draft.model);
          introduce(trial, type, attempt);
          const changes = orRefusal(() => verifiedChanges([trial], "types"));
          if (changes instanceof Refusal) reasons.push(changes.message);
          return !(changes instanceof Refusal);
        };
        const chosen = attempts.find(holds);
        if (!chosen) throw new Refusal(reasons[0] ?? "There is nothing to change.");
        draft.cursor = { file: cursor.file.fileName, name: introduce(draft, type, chosen) };
      },
    }));
  },
};

function isWrittenType(node: ts.Node): boolean {
  const isValue = ts.isNullLiteral(node) || ts.isExpressionWithTypeArguments(node) || ts.isConstTypeReference(node);
  return ts.isTypeNode(node) && !isValue && !ts.isTypePredicateNode(node);
}

function selectedType({ node, start, end, onRequest }: Cursor): ts.Node | undefined {
  if (start === end && !onRequest) return undefined;
  const type = [...ancestry(node)].find((at) => isWrittenType(at) && end <= at.end);
  const isSelected =
    type && (start === end ? !ts.isTypeLiteralNode(type) || start === type.getStart() : start <= type.getStart());
  return isSelected && !ts.isTypeAliasDeclaration(type.parent) ? type : undefined;
}

/** The function whose signature has the type, then the class, interface or alias around it. */
function ownersOf(type: ts.Node): Generic[] {
  const around = [...ancestry(type.parent)];
  if (around.some((at) => ts.isTypeParameterDeclaration(at) || ts.isConditionalTypeNode(at) || ts.isMappedTypeNode(at)))
    return [];
  const isCallable = (at: ts.Node): at is ts.SignatureDeclaration =>
    ts.isFunctionDeclaration(at) ||
    ts.isMethodDeclaration(at) ||
    ts.isMethodSignatureDeclaration(at) ||
    isFunctionLiteral(at);
  const fn = around.find(isCallable);
  const isInSignature =
    fn && (fn.parameters.some((each) => contains(each, type)) || (fn.type && contains(fn.type, type)));
  const isStatic = around.some((at) => hasModifier(at, ts.ModifierFlags.Static));
  const named = isStatic ? undefined : around.filter(isGenericKind).find((at) => !ts.isSignatureDeclaration(at));
  // A type that names a type parameter cannot move out of that parameter's scope, nor stand for itself.
  const canHold = (owner: Generic): boolean => {
    const within = around.filter((at) => at !== owner && contains(owner, at));
    const bound = within.flatMap(declaredBy).map(({ name }) => name.text);
    return !mentions(type, new Set(bound)) && !owner.typeParameters?.some(({ name }) => name.text === type.getText());
  };
  return [...(fn && isInSignature ? [fn] : []), ...(named ? [named] : [])].filter(canHold);
}

function overloadsOf(owner: Generic): Generic[] {
  if (!ts.isSignatureDeclaration(owner) || isFunctionLiteral(owner)) return [owner];
  const isSibling = (node: ts.Node): node is Generic =>
    node.kind === owner.kind && declaredName(node) === declaredName(owner);
  return descendants(owner.parent, isSibling, () => false);
}

/** From the most general to the least: every equal type or fewer, then with the type as a constraint, then it alone. */
function attemptsFor({ model }: Draft, owner: Generic, type: ts.Node): Attempt[] {
  const text = type.getText();
  const isEqual = (node: ts.Node): node is ts.Node => isWrittenType(node) && node.getText() === text;
  const isOwn = (node: ts.Node): boolean =>
    !ts.isTypeParameterDeclaration(node) && !hasModifier(node, ts.ModifierFlags.Static);
  const isSignature = (node: ts.Node): boolean => isOwn(node) && !ts.isBlock(node);
  const placesBy = (enter: (node: ts.Node) => boolean): Map<Generic, ts.Node[]> =>
    new Map(
      overloadsOf(owner)
        .map((each): [Generic, ts.Node[]] => [each, descendants(each, isEqual, enter)])
        .filter(([, found]) => found.length > 0),
    );
  const isElsewhere = (node: ts.Node): boolean =>
    ts.isParameterDeclaration(node) && node.parent === owner && !contains(node, type);
  const extents = [
    placesBy(isOwn),
    placesBy(isSignature),
    placesBy((node) => isOwn(node) && !isElsewhere(node)),
    placesBy((node) => isSignature(node) && !isElsewhere(node)),
  ];
  const defaulted =
    !ts.isSignatureDeclaration(owner) ||
    (owner.typeParameters?.some(({ defaultType }) => defaultType) ?? false) ||
    !owner.parameters.some((each) => each.getText().includes(text)) ||
    typeArgumentListsOf(model, owner).length > 0;
  const constraints = isTopType(type) ? [false] : [false, true];
  const all = [extents, [new Map([[owner, [type]]])]].flatMap((group) =>
    constraints.flatMap((constrained) => group.map((places) => ({ places, constrained, defaulted }))),
  );
  return uniqueBy(all, ({ places, constrained }) =>
    [constrained, ...[...places.values()].flat().map(({ pos }) => pos)].join(),
  );
}

function introduce(draft: Draft, type: ts.Node, { places, constrained, defaulted }: Attempt): string {
  const [name = "T"] = freshTypeParameterNames([...places.keys()]);
  const declaration = `${name}${constrained ? ` extends ${type.getText()}` : ""}${defaulted ? ` = ${type.getText()}` : ""}`;
  for (const [owner, found] of places) {
    addTypeParameters(draft, owner, [declaration]);
    for (const place of found) draft.replace(outermost(place, ts.isParenthesizedTypeNode), name);
    if (!ts.isSignatureDeclaration(owner)) passToItself(draft, owner, name, found);
  }
  return name;
}

/** A `next: List` inside `List` means a list of the same thing. */
function passToItself(draft: Draft, owner: Generic, name: string, replaced: readonly ts.Node[]): void {
  const file = owner.getSourceFile();
  const count = owner.typeParameters?.length ?? 0;
  for (const { parent: use } of identifiersNamed(file, plainName(nameNodeOf(owner)) ?? "")) {
    if (!ts.isTypeReferenceNode(use) && !ts.isNewExpression(use)) continue;
    const isStatic = [...ancestry(use)].some((at) => hasModifier(at, ts.ModifierFlags.Static));
    if (!contains(owner, use) || isStatic || replaced.some((place) => contains(place, use))) continue;
    const last = use.typeArguments?.at(-1);
    if ((use.typeArguments?.length ?? 0) !== count) continue;
    if (last) draft.insert(file, last.end, `, ${name}`);
    else draft.insert(file, ts.isNewExpression(use) ? use.expression.end : use.end, angled([name]));
  }
}
