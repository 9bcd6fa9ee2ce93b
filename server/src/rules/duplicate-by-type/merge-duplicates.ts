/** Writes the code of duplicates once, as a generic. Each keeps its name and signature, so that no caller changes. */
import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import { type Comment, commentsBetween } from "../../edits/comments.ts";
import { Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { insertBefore, statementOf } from "../../edits/layout.ts";
import { nameBeside, newName } from "../../edits/naming.ts";
import { styleOf } from "../../edits/style.ts";
import { typeCode } from "../../edits/type-code.ts";
import { addTypeParameters, freshTypeParameterNames } from "../../edits/type-parameter-list.ts";
import { angled } from "../../edits/type-parameters.ts";
import { importGraphOf } from "../../model/index/symbols.ts";
import { writtenMembersOf } from "../../model/shapes/shapes.ts";
import { bindingNameOf, declaredName, hasModifier, nameNodeOf, valueParameters } from "../../syntax/declarations.ts";
import { descendants, identifiersIn } from "../../syntax/nodes.ts";
import type { Copy, Duplicates } from "./duplicates.ts";

export function mergeDuplicatesFix(duplicates: Duplicates): Fix {
  const { copies, differences } = duplicates;
  const [first] = copies;
  const obstacle = obstacleTo(copies);
  return {
    ...(obstacle && { obstacle }),
    id: "merge-duplicates",
    title: `Merge into one generic ${ts.isClassDeclaration(first) ? "class" : "function"}`,
    effect: "runtime",
    preview: true,
    build(draft) {
      const home = statementOf(first);
      const others = copies.map((copy) => copy.getSourceFile()).filter((file) => file !== home.getSourceFile());
      if (others.length > 0 && importGraphOf(draft.model).dependentsOf(others).includes(home.getSourceFile()))
        throw new Refusal(`Importing from the file of ${code(nameOf(first))} would make a cycle.`);
      const name = newName(draft, sharedNames(copies), home);
      const isExported =
        others.length > 0 ||
        (ts.isClassDeclaration(first) && copies.some((copy) => hasModifier(copy, ts.ModifierFlags.Export)));
      insertBefore(draft, home, (isExported ? "export " : "") + genericCode(draft, duplicates, name));
      for (const [index, copy] of copies.entries()) {
        draft.discard(copy.getSourceFile(), innerCommentsOf(copy));
        const types = differences.map((each) => each.types[index]?.getText() ?? "unknown");
        delegate(draft, copy, nameBeside(draft, home, name, copy, name, true) + angled(types));
      }
      draft.cursor = { file: home.getSourceFile().fileName, name };
    },
  };
}

function innerCommentsOf(copy: Copy): Comment[] {
  return commentsBetween(
    copy.getSourceFile(),
    ts.isClassDeclaration(copy) ? copy.members.pos : (copy.body?.pos ?? copy.end),
    copy.end,
  );
}

/** What a program could tell apart, or a reader would miss, once the copies share their code. */
function obstacleTo(copies: Duplicates["copies"]): string | undefined {
  const [first] = copies;
  const name = code(nameOf(first));
  if (ts.isClassDeclaration(first)) {
    const isValue = (use: ts.Node): boolean =>
      use !== first.name && !ts.isTypeNode(use.parent) && nameNodeOf(use.parent) !== use;
    if (identifiersIn(first, nameOf(first)).some(isValue))
      return `${name} uses itself as a value, so \`instanceof\` would answer differently.`;
    const keysOf = (copy: Copy): string =>
      (ts.isClassDeclaration(copy) ? writtenMembersOf(copy) : [])
        .map(declaredName)
        .filter((key) => !key?.startsWith("#"))
        .join();
    if (new Set(copies.map(keysOf)).size > 1)
      return "Their private members have different names, which show at run time, as in `JSON.stringify`.";
  } else if (identifiersIn(first, "arguments").length > 0)
    return `${name} reads \`arguments\`, which a delegating call would change.`;
  if (copies.some((copy) => descendants(copy, isBrandCheck).length > 0))
    return `${name} tests for its own \`#private\` member, which the merged classes would share.`;
  const home = first.getSourceFile();
  const others = copies.map((copy) => copy.getSourceFile()).filter((file) => file !== home);
  if (others.length > 0 && descendants(first, dependsOnFile).length > 0)
    return `${name} depends on the file that it stands in.`;
  if (others.length > 0 && home.statements.some(runsOnLoad))
    return `Importing from the file of ${name} would run that file's statements.`;
  const said = new Set(innerCommentsOf(first).map(({ words }) => words));
  const commented = copies.find((copy) => innerCommentsOf(copy).some(({ words }) => !said.has(words)));
  return commented && `${code(nameOf(commented))} has a comment that ${name} lacks. Make them agree first.`;
}

/** `#items in other` */
function isBrandCheck(node: ts.Node): node is ts.Node {
  return ts.isBinaryExpression(node) && ts.isPrivateIdentifier(node.left);
}

function dependsOnFile(node: ts.Node): node is ts.Node {
  if (ts.isMetaProperty(node)) return node.keywordToken === ts.SyntaxKind.ImportKeyword;
  if (ts.isCallExpression(node)) return /^(?:import|require(?:\.resolve)?)$/.test(node.expression.getText());
  return ts.isIdentifier(node) && /^__(?:dir|file)name$/.test(node.text);
}

/** A statement at the top of a file that is there for its effect. */
function runsOnLoad(statement: ts.Node): boolean {
  if (ts.isExpressionStatement(statement)) return !ts.isStringLiteral(statement.expression);
  if (ts.isImportDeclaration(statement)) return statement.importClause === undefined;
  return ts.isIfStatement(statement) || ts.isTryStatement(statement) || ts.isIterationStatement(statement, true);
}

function nameOf(copy: Copy): string {
  return bindingNameOf(copy)?.getText() ?? "";
}

/** The words that all names have: `firstNumber` and `firstString` give `first`. */
function sharedNames(copies: Duplicates["copies"]): string[] {
  const [words = [], ...others] = copies.map((copy) => nameOf(copy).split(/(?<=[a-z\d])(?=[A-Z])|_/));
  const shared = words.filter((word) =>
    others.every((each) => each.some((other) => other.toLowerCase() === word.toLowerCase())),
  );
  const stem = (shared.length > 0 ? shared : ["generic", ...words])
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
  if (ts.isClassDeclaration(copies[0])) return [stem, `Generic${stem}`];
  const lower = stem.charAt(0).toLowerCase() + stem.slice(1);
  return [lower, `${lower}Of`].filter((name) => ts.stringToToken(name) === undefined);
}

/** The first copy's statement, edited in a draft of its own, without its `export`. */
function genericCode(draft: Draft, { copies: [first], differences }: Duplicates, name: string): string {
  const file = first.getSourceFile();
  const statement = statementOf(first);
  const scratch = new Draft(draft.model);
  const names = freshTypeParameterNames([first], differences.length);
  const declarations = differences.map(({ needs }, index) => {
    const members = [...needs].map(([member, type]) => `${member}: ${typeCode(draft, type, { at: statement })}`);
    return `${names[index]}${members.length > 0 ? ` extends { ${members.join("; ")} }` : ""}`;
  });
  for (const use of identifiersIn(statement, nameOf(first))) {
    const isMember = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use;
    const takesArguments = ts.isTypeReferenceNode(use.parent) || ts.isNewExpression(use.parent);
    if (!isMember) scratch.replace(use, takesArguments ? name + angled(names) : name);
  }
  addTypeParameters(scratch, first, declarations);
  differences.forEach(({ places }, index) => places.forEach((place) => scratch.replace(place, names[index] ?? "")));
  const after = scratch.changes()[0]?.after ?? file.text;
  const text = after.slice(statement.getStart(), after.length - (file.text.length - statement.end));
  return text.replace(/^export\s+(?:default\s+)?/, "").replaceAll("\r\n", "\n");
}

function delegate(draft: Draft, copy: Copy, target: string): void {
  const file = copy.getSourceFile();
  if (ts.isClassDeclaration(copy))
    return draft.replaceRange(file, copy.name?.end ?? copy.pos, copy.end, ` extends ${target} {}`);
  if (!copy.body) return;
  const { indent, semicolons } = styleOf(file);
  const given = valueParameters(copy).map(({ name, dotDotDotToken }) => (dotDotDotToken ? "..." : "") + name.getText());
  const hasThis = given.length < copy.parameters.length;
  const call = hasThis ? `(${target}).call(${["this", ...given].join(", ")})` : `${target}(${given.join(", ")})`;
  const statement = `return ${copy.asteriskToken ? "yield* " : ""}${call}${semicolons ? ";" : ""}`;
  draft.replace(copy.body, ts.isArrowFunction(copy) ? call : `{\n${indent}${statement}\n}`);
}
