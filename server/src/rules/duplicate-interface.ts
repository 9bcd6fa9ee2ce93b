import * as ts from "typescript/ast";
import { groupBy, zip } from "../base/collections.ts";
import { lifecycleMethodName, optionsName } from "../base/conventions.ts";
import { code, counted } from "../base/words.ts";
import { commentsOf, saysMoreThan } from "../edits/comments.ts";
import type { Draft } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { nameBeside, nameOfShape } from "../edits/naming.ts";
import { styleOf } from "../edits/style.ts";
import { angled, declarationText } from "../edits/type-parameters.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { mayHaveNamesakes, namesakesOf } from "../model/index/shortlists.ts";
import type { Model } from "../model/model.ts";
import { unsoundMembersOf } from "../model/satisfaction/bivariance.ts";
import { type Pair, pairOf, pairingOf } from "../model/satisfaction/pairings.ts";
import { fitOf, typeArgumentTextsOf } from "../model/satisfaction/satisfaction.ts";
import { verdictsOf } from "../model/satisfaction/verdicts.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { ancestorsOf } from "../model/shapes/heritage.ts";
import { type Member, isVarianceMarker } from "../model/shapes/members.ts";
import { mostOwnMethods, ownMethodsOf } from "../model/shapes/methods.ts";
import { type Shape, typeParametersOf, writtenMember, writtenMembersOf } from "../model/shapes/shapes.ts";
import { nodesOfType } from "../model/shapes/type-contents.ts";
import { isHandWritten, isTestFile } from "../model/surface/file-roles.ts";
import { packageOf } from "../model/surface/published.ts";
import { declaredName, hasModifier, plainName } from "../syntax/declarations.ts";
import { descendants, identifiersNamed, inSourceOrder } from "../syntax/nodes.ts";
import { isTopType, referenceNameOf } from "../syntax/type-nodes.ts";
import { exportedNameOf } from "../syntax/visibility.ts";
import type { Rule } from "./rule.ts";

export const duplicateInterface: Rule = {
  id: "duplicate-interface",
  level: "hint",
  summary: "Two interfaces have the same members, and neither extends the other.",
  check({ model, files, strict }) {
    const possible = catalogOf(model)
      .inFiles(files)
      .filter((shape) => shape.kind === "interface" && mostOwnMethods(shape) > 0 && mayHaveNamesakes(model, shape))
      .filter((shape) => strict || !(isOptionsBag(shape) || isToken(shape) || isLifecycle(shape)));
    // Each interface of variance markers is meant to be a type of its own.
    const declared = zip(possible, ownMethodsOf.all(possible)).flatMap(([shape, methods]) =>
      [...methods].every(isVarianceMarker) ? [] : [shape],
    );
    memberSetOf.all(declared);
    const namesakes = declared.map((shape) => namesakesOf(model, shape));
    memberSetOf.all(namesakes.flat());
    const suspects = zip(declared, namesakes).flatMap(([later, others]) =>
      others
        .filter(
          (earlier) =>
            isNamesake(model, earlier, later) && canStandFor(model, earlier, later) && isWrittenAlike(earlier, later),
        )
        .slice(0, 8)
        .map((earlier) => pairOf(later, earlier)),
    );
    fitOf.all(suspects.flatMap((pair) => [pair, reversed(pair)]));
    const duplicates = suspects.filter(
      (pair) => [pair, reversed(pair)].every((each) => fitOf(each) === "fits") && isSame(pair),
    );
    return [...groupBy(duplicates, ({ source }) => source).values()].flatMap((pairs) =>
      pairs.slice(0, 1).map(({ source, target }) => ({
        node: source.anchor,
        message: `${code(source.name)} has the same ${counted(memberSetOf(source).names.size, "member")} as ${target.name === source.name ? "another " : ""}${code(target.name)}, so a change to one has to be made twice.`,
        evidence: [{ node: target.anchor, message: `${code(target.name)} is declared here` }],
        fixes: aliasFixes(source, target),
      })),
    );
  },
};

function reversed({ source, target }: Pair): Pair {
  return pairOf(target, source);
}

/** The options of two features may be alike today, and are free to part. */
function isOptionsBag({ name, declarations }: Shape): boolean {
  const hasMethod = declarations.flatMap(writtenMembersOf).some(ts.isMethodSignatureDeclaration);
  return !hasMethod && optionsName.test(name);
}

/** Unrelated components all start and stop. */
function isLifecycle({ declarations }: Shape): boolean {
  return declarations.flatMap(writtenMembersOf).every((member) => lifecycleMethodName.test(declaredName(member) ?? ""));
}

/** An injector tells it from its duplicate by a symbol of the same name, so each can have its own implementation. */
function isToken({ name, node }: Shape): boolean {
  return identifiersNamed(node.getSourceFile(), name).some(
    ({ parent }) => ts.isVariableDeclaration(parent) && /^Symbol\b/.test(parent.initializer?.getText() ?? ""),
  );
}

/** It comes first by path and place, and has the same member names. */
function isNamesake(model: Model, earlier: Shape, later: Shape): boolean {
  const [theirs, ours] = [memberSetOf(earlier), memberSetOf(later)];
  const areEqual = (a: ReadonlySet<string>, b: ReadonlySet<string>): boolean =>
    a.size === b.size && [...a].every((name) => b.has(name));
  return (
    ours.names.size >= 2 &&
    areEqual(theirs.names, ours.names) &&
    areEqual(theirs.required, ours.required) &&
    typeParametersOf(earlier).length === typeParametersOf(later).length &&
    inSourceOrder(earlier.node, later.node) < 0 &&
    mostOwnMethods(earlier) > 0 &&
    isHandWritten(model, earlier.node.getSourceFile())
  );
}

function canStandFor(model: Model, earlier: Shape, later: Shape): boolean {
  const [theirs, ours] = [earlier.node.getSourceFile(), later.node.getSourceFile()];
  const { size } = memberSetOf(later).names;
  // Two that only restate a base that they share already have their members in one place.
  const restates = (base: Shape): boolean => ancestorsOf(earlier).has(base) && memberSetOf(base).names.size === size;
  const bases = ancestorsOf(later);
  const isRelated = bases.has(earlier) || ancestorsOf(earlier).has(later) || [...bases.keys()].some(restates);
  const isInScope =
    ts.isSourceFile(earlier.node.parent) ||
    ts.isModuleBlock(earlier.node.parent) ||
    earlier.node.parent === later.node.parent;
  const isNeighbour =
    packageOf(model, theirs.fileName) === packageOf(model, ours.fileName) &&
    isTestFile(model, theirs) === isTestFile(model, ours);
  const hasSignatures = (shape: Shape): boolean =>
    writtenMembersOf(shape.node).some((member) => !("name" in member) || !member.name);
  const isDerived = borrowsFrom(later, earlier) || borrowsFrom(earlier, later);
  return !isRelated && !isDerived && isInScope && isNeighbour && !hasSignatures(earlier) && !hasSignatures(later);
}

/** A member written as `Other["name"]` follows a change by itself. */
function borrowsFrom(borrower: Shape, lender: Shape): boolean {
  return descendants(borrower.node, ts.isIndexedAccessTypeNode).some(
    ({ objectType }) => plainName(referenceNameOf(objectType)) === lender.name,
  );
}

/** Comparing generics takes a copy of the project, so they must first look the same but for their parameters' names. */
function isWrittenAlike(earlier: Shape, later: Shape): boolean {
  const skeletonOf = (shape: Shape, member: ts.Node): string => {
    const parameters = typeParametersOf(shape).map(({ name }) => name.text);
    const words = descendants(member, ts.isTypeReferenceNode).map((type) => plainName(referenceNameOf(type)) ?? "");
    return words.map((word) => (parameters.includes(word) ? parameters.indexOf(word) : word)).join();
  };
  return (
    typeParametersOf(later).length === 0 ||
    writtenMembersOf(later.node).every((member) => {
      const theirs = writtenMember(earlier, declaredName(member) ?? "");
      return theirs.length === 0 || theirs.some((other) => skeletonOf(earlier, other) === skeletonOf(later, member));
    })
  );
}

function isLoose(node: ts.Node): boolean {
  return isTopType(node) || node.kind === ts.SyntaxKind.VoidKeyword || node.kind === ts.SyntaxKind.QuestionToken;
}

/** Fitting each other is not enough: `any`, spare parameters, bivariance and `readonly` all slip through that. */
function isSame(pair: Pair): boolean {
  const view = pairingOf(pair)?.view;
  const own = typeParametersOf(pair.source).map(({ name }) => name.text);
  if (!view || typeArgumentTextsOf(pair).join() !== own.join()) return false;
  const { checker } = view;
  const traitsOf = ({ symbol, type }: Member): string => {
    const signatures = type
      .getNonNullableType()
      .getCallSignatures()
      .map((each) => [each.parameters.length, each.typeParameters?.length]);
    const loose = view.ask(nodesOfType(view, type)).filter(isLoose);
    return JSON.stringify([checker.isReadonlySymbol(symbol), signatures, loose.map(({ kind }) => kind)]);
  };
  const isAlike = verdictsOf(pair).every(
    ({ wanted, found }) =>
      found &&
      (wanted.type === found.type
        ? checker.isReadonlySymbol(wanted.symbol) === checker.isReadonlySymbol(found.symbol)
        : traitsOf(wanted) === traitsOf(found)),
  );
  return isAlike && unsoundMembersOf.all([pair, reversed(pair)]).flat().length === 0;
}

function aliasFixes(later: Shape, earlier: Shape): Fix[] {
  const { node } = later;
  if (
    later.declarations.length > 1 ||
    ts.isObjectLiteralExpression(node) ||
    hasModifier(node, ts.ModifierFlags.Default)
  )
    return [];
  const parameters = typeParametersOf(later);
  const obstacle = differenceInDocs(later, earlier);
  const build: Fix["build"] = (draft) => {
    const file = node.getSourceFile();
    draft.discard(file, writtenMembersOf(node).flatMap(commentsOf));
    const aliased = nameOfNamesake(draft, earlier, later) + angled(parameters.map(({ name }) => name.text));
    const declaration = `type ${later.name}${angled(parameters.map(declarationText))} = ${aliased}${styleOf(file).semicolons ? ";" : ""}`;
    draft.replaceRange(file, ts.skipTrivia(file.text, node.modifiers?.end ?? node.pos), node.end, declaration);
  };
  return [
    {
      id: "alias-duplicate",
      title: `Make ${code(later.name)} an alias of ${code(earlier.name)}`,
      effect: "types",
      signatures: () => [node],
      ...(obstacle && { obstacle }),
      build,
    },
  ];
}

/** A duplicate of the same name is imported as `BaseReader`, which reads better than `Reader2`. */
function nameOfNamesake(draft: Draft, earlier: Shape, later: Shape): string {
  const home = earlier.node.getSourceFile();
  const isImported = earlier.name === later.name && earlier.node.parent === home && home !== later.node.getSourceFile();
  const exported = isImported ? exportedNameOf(earlier.node, earlier.name) : undefined;
  if (exported === undefined) return nameOfShape(draft, earlier, later.node);
  return nameBeside(draft, earlier.node, `Base${earlier.name}`, later.node, exported);
}

/** An alias shows the other interface's comments, so it must lose none and must not become deprecated. */
function differenceInDocs(later: Shape, earlier: Shape): string | undefined {
  const isDeprecated = (node: ts.Node): boolean => commentsOf(node).some(({ words }) => words.includes("@deprecated"));
  const differing = writtenMembersOf(later.node).find((member) => {
    const theirs = writtenMember(earlier, declaredName(member) ?? "");
    return saysMoreThan(member, theirs) || (theirs.some(isDeprecated) && !isDeprecated(member));
  });
  return differing && `The comments on ${code(declaredName(differing) ?? "")} differ. Make them agree first.`;
}
