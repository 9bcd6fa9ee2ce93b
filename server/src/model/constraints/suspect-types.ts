/** Written types that ask more of a type parameter than it promises. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { ancestry, identifiersNamed, nodesOfKind } from "../../compiler/nodes.ts";
import { zip } from "../collections.ts";
import { type Model, fact, factAbout } from "../model.ts";
import { meaningOf, ownFilesOf } from "../symbols.ts";
import { declaredName, mentions, plainName, referenceNameOf, typeArgumentsOf } from "../syntax.ts";
import {
  type TypeParameter,
  declaredBy,
  parameterWrittenAs,
  spreadParameterOf,
  typeParametersIn,
} from "./type-parameters.ts";

const { SyntaxKind } = ts;

export function suspectTypesIn(model: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  return [...files.flatMap(misplacedIn), ...misappliedIn(model, files)];
}

/** Inside a conditional type that tests it, a type parameter is known to be more than its constraint says. */
function isTestedAround(use: ts.Node, { name }: TypeParameter): boolean {
  const names = new Set([name.text]);
  return [...ancestry(use)].some((at) => ts.isConditionalTypeNode(at) && mentions(at.checkType, names));
}

function isUnconstrained(type: ts.Node | undefined): boolean {
  const parameter = type && parameterWrittenAs(type);
  return parameter !== undefined && !parameter.constraint && !isTestedAround(type ?? parameter, parameter);
}

const demandingKinds = [
  SyntaxKind.IndexedAccessType,
  SyntaxKind.MappedType,
  SyntaxKind.TemplateLiteralTypeSpan,
  SyntaxKind.RestType,
  SyntaxKind.DotDotDotToken,
  SyntaxKind.TypePredicate,
];

const misplacedIn = fact((file: ts.SourceFile) => nodesOfKind(file, demandingKinds, isMisplaced));

function isMisplaced(node: ts.Node): node is ts.Node {
  if (ts.isIndexedAccessTypeNode(node)) {
    const { indexType, objectType } = node;
    // A name is a mapped type's key or a type parameter, and either may be a key of anything.
    const isFixedKey = !/keyof/.test(indexType.getText()) && !/^[A-Za-z]\w*$/.test(indexType.getText());
    const isNumber = indexType.kind === SyntaxKind.NumberKeyword;
    return isUnconstrained(indexType) || ((isFixedKey || isNumber) && isUnconstrained(objectType));
  }
  if (ts.isMappedTypeNode(node)) {
    const keys = node.typeParameter.constraint;
    return !node.nameType && (keys && ts.isUnionTypeNode(keys) ? keys.types : [keys]).some(isUnconstrained);
  }
  if (ts.isTemplateLiteralTypeSpan(node)) return isUnconstrained(node.type);
  if (ts.isRestTypeNode(node)) return isBadRest(node.type);
  if (ts.isTypePredicateNode(node)) return isUnconstrained(node.type) && isUnrelated(node);
  const { parent } = node;
  return (ts.isParameterDeclaration(parent) || ts.isNamedTupleMember(parent)) && isBadRest(parent.type);
}

function isBadRest(type: ts.Node | undefined): boolean {
  if (!type || /^(?:Readonly)?Array</.test(type.getText())) return false;
  const parameter = spreadParameterOf(type);
  return parameter !== undefined && !isTestedAround(type, parameter);
}

/** `value is B`, where the value is neither unknown nor written with `B`. */
function isUnrelated({ parent, parameterName, type }: ts.TypePredicateNode): boolean {
  const parameters = ts.isSignatureDeclaration(parent) ? parent.parameters : undefined;
  const tested = parameters?.find(({ name }) => plainName(name) === parameterName.getText())?.type;
  return !!tested && !/^(?:any|unknown)$/.test(tested.getText()) && !mentions(tested, new Set([type?.getText() ?? ""]));
}

/** The names under which the project declares generics, and whether any of that name has a constraint. */
const ownGenerics = fact((model: Model): ReadonlyMap<string | undefined, boolean> => {
  const names = new Map<string | undefined, boolean>();
  for (const { parent, constraint } of ownFilesOf(model).flatMap(typeParametersIn)) {
    const name = ts.isSignatureDeclaration(parent) ? undefined : declaredName(parent);
    names.set(name, constraint !== undefined || names.get(name) === true);
  }
  return names;
});

const appliedNamesIn = fact((file: ts.SourceFile) => [...new Set(file.text.match(/\b[A-Z][\w$]*(?=<)/g))]);

const declaredParametersOf = factAbout(({ project }, symbol: Symbol | undefined): readonly TypeParameter[] => {
  const first = symbol?.declarations.find(({ kind }) => typeKinds.has(kind));
  const declaration = first && project.resolve(first);
  return declaration ? declaredBy(declaration) : [];
});

const typeKinds = new Set([
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
]);

/** Type parameters that are given to a generic type whose constraint they may not meet. */
function misappliedIn(model: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  const applied = files.flatMap((file) =>
    appliedNamesIn(file)
      .filter((name) => ownGenerics(model).get(name) !== false)
      .flatMap((name) => identifiersNamed(file, name))
      .flatMap((name) => {
        const reference = ts.isPropertyAccessOrQualifiedName(name.parent) ? name.parent.parent : name.parent;
        const given = referenceNameOf(reference) === name ? typeArgumentsOf(reference) : [];
        return given.some(parameterWrittenAs) ? [{ name, given }] : [];
      }),
  );
  const symbols = meaningOf.all(
    model,
    applied.map(({ name }) => name),
  );
  const pairs = zip(applied, symbols).flatMap(([{ given }, symbol]) =>
    zip(given, declaredParametersOf(model, symbol)).flatMap(([use, { constraint, parent }]) => {
      const parameter = constraint && parameterWrittenAs(use);
      if (!parameter || parameter.constraint?.getText() === constraint.getText()) return [];
      const isOpen = mentions(constraint, new Set(declaredBy(parent).map(({ name }) => name.text)));
      return isTestedAround(use, parameter) ? [] : [{ use, parameter, constraint, isOpen, given }];
    }),
  );
  const { checker } = model.project;
  const verdicts = model.project.each(pairs, function* ({ use, parameter, constraint, isOpen, given }) {
    // `Refinement<A, A>` meets `B extends A` with no constraint.
    if (isOpen) return !parameter.constraint && given.filter((each) => each.getText() === use.getText()).length === 1;
    const [has, needs] = yield* checker.getTypeAtLocation.gen([parameter, constraint]);
    return !!has && !!needs && !(yield* checker.isTypeAssignableTo.gen(has, needs));
  });
  return pairs.filter((_, index) => verdicts[index]).map(({ use }) => use);
}
