// Compares suggested splits with the groups that the authors of real types drew, by the adjusted Rand index.
//   node bench/splits.mjs [tuning|heldOut] [--verbose]
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { ts } from "ts-morph";
import { serverOptions } from "../scripts/bundle.mjs";
import { copyOf, root, unpack } from "./corpus.mjs";
import { heldOut, tuning } from "./drawn-groups.mjs";

const modules = [
  "analysis/session",
  "model/shapes/catalog",
  "model/usage/split/suggestion",
  "model/usage/split/vocabulary",
];
const outfile = path.join(root, ".cache", "bench-splits.mjs");
const contents = modules.map((name) => `export * from "./server/src/${name}.ts";`).join("\n");
await build({ ...serverOptions, stdin: { contents, resolveDir: root }, outfile, packages: "external" });
const tacit = await import(pathToFileURL(outfile).href);

const pairsIn = (count) => (count * (count - 1)) / 2;

function pairsTogether(labels) {
  const counts = new Map();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum + pairsIn(count), 0);
}

/** 1 for the same groups, and 0 for groups that agree no more than chance would. */
function adjustedRandIndex(ours, theirs) {
  const [a, b, both] = [ours, theirs, ours.map((label, index) => `${label} ${theirs[index]}`)].map(pairsTogether);
  const chance = (a * b) / pairsIn(ours.length);
  return (both - chance) / ((a + b) / 2 - chance || 1);
}

const hasMembers = (node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;

function methodNameOf(member) {
  const value = member.type && !ts.isFunctionLike(member) ? member.type : (member.initializer ?? member);
  const isMethod = ts.isFunctionLike(value) && !ts.isAccessor(member) && member.name && ts.isIdentifier(member.name);
  return isMethod && !(ts.getCombinedModifierFlags(member) & hidden) ? member.name.text : undefined;
}

function typesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  return names
    .map((name) => path.join(folder, name))
    .flatMap((file) =>
      ts
        .createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true)
        .statements.filter(hasMembers),
    );
}

/** Each method with its group, as the authors have it. Methods before the first heading are a group too. */
function drawnGroups(type, heading, types) {
  const groups = new Map();
  let group = "";
  const bases = heading
    ? []
    : type.heritageClauses[0].types.flatMap(({ expression }) =>
        types.filter(({ name }) => name?.text === expression.text),
      );
  for (const member of [type, ...bases].flatMap(({ members }) => [...members])) {
    const { text } = member.getSourceFile();
    for (const { pos, end } of heading ? (ts.getLeadingCommentRanges(text, member.pos) ?? []) : [])
      if (heading.test(text.slice(pos, end))) group = String(pos);
      else if (/#endregion/.test(text.slice(pos, end))) group = "";
    if (methodNameOf(member))
      groups.set(methodNameOf(member), { member, group: heading ? group : member.parent.name.text });
  }
  return groups;
}

/** The members in an order that depends only on their names, so that overloads stay together, and without comments. */
function shuffled(members) {
  const hash = (text) =>
    [...text].reduce((sum, char) => Math.imul(sum ^ char.charCodeAt(0), 16777619) >>> 0, 2166136261);
  const printer = ts.createPrinter({ removeComments: true });
  const order = members.toSorted((a, b) => hash(a.name?.getText() ?? "") - hash(b.name?.getText() ?? ""));
  return order.map((member) => printer.printNode(ts.EmitHint.Unspecified, member, member.getSourceFile())).join("\n");
}

/** The files' texts with every trace of the groups taken out of the type, and out of each type that repeats its methods. */
function disguised(type, groups, types, isComposed) {
  const repeats = (other) => other.members.filter((member) => groups.has(methodNameOf(member))).length > 3;
  const texts = new Map();
  for (const each of types.filter((other) => other === type || repeats(other)).reverse()) {
    const { fileName, text: original } = each.getSourceFile();
    const text = texts.get(fileName) ?? original;
    const members =
      each === type && isComposed ? Array.from(groups.values(), ({ member }) => member) : [...each.members];
    const clause =
      each === type &&
      each.heritageClauses?.find(({ token }) => isComposed || token === ts.SyntaxKind.ImplementsKeyword);
    texts.set(
      fileName,
      `${text.slice(0, clause ? clause.pos : each.members.pos - 1)} {\n${shuffled(members)}\n}${text.slice(each.end)}`,
    );
  }
  return texts;
}

/** The type as it is, but for an `implements` clause, which would say that it is split already. */
function asWritten(type) {
  const { fileName, text } = type.getSourceFile();
  const clause = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  return new Map([[fileName, clause ? text.slice(0, clause.pos) + text.slice(clause.end) : text]]);
}

function suggested(session, type, texts) {
  for (const [file, text] of texts) session.workspace.setText(file, text);
  const { model, file } = session.open(type.getSourceFile().fileName);
  const shape = tacit
    .catalogOf(model)
    .inFile(file)
    .find(({ name, kind }) => name === type.name.text && kind !== "object");
  const parts = tacit.suggestedSplit(shape)?.parts ?? [];
  for (const name of texts.keys()) session.workspace.setText(name, undefined);
  return parts;
}

/** The baseline: each method goes with the commonest noun in its name. */
function byNoun(methods) {
  const nounsOf = (name) => tacit.phraseOf(name).nouns;
  const countOf = (noun) => methods.filter((name) => nounsOf(name).includes(noun)).length;
  const shared = (name) => nounsOf(name).filter((noun) => countOf(noun) > 1 && countOf(noun) < methods.length);
  return methods.map((name) => shared(name).sort((a, b) => countOf(b) - countOf(a))[0] ?? "");
}

const mean = (values) => Number((values.reduce((sum, value) => sum + value, 0) / values.length).toFixed(2));
const halves = { tuning, heldOut };
const named = Object.keys(halves).filter((half) => process.argv.includes(half));
for (const half of named.length > 0 ? named : Object.keys(halves)) {
  const rows = [];
  for (const [spec, entries] of Object.entries(halves[half])) {
    const folder = copyOf("splits", { spec, options: { experimentalDecorators: true } }, unpack);
    const types = typesIn(path.join(folder, "src"));
    const session = new tacit.Session({ checkpoint() {}, log: console.error });
    session.configure({ folders: [folder] });
    for (const [file, name, heading] of entries) {
      const type = types.find(
        (each) => each.name?.text === name && each.getSourceFile().fileName === path.join(folder, "src", file),
      );
      const groups = drawnGroups(type, heading, types);
      const [methods, drawn] = [[...groups.keys()], Array.from(groups.values(), ({ group }) => group)];
      // The methods that a split leaves in the whole count as one more group.
      const scoreOf = (parts) =>
        parts.length > 0
          ? adjustedRandIndex(
              methods.map((method) => parts.findIndex(({ members }) => members.includes(method))),
              drawn,
            )
          : undefined;
      const parts = suggested(session, type, disguised(type, groups, types, !heading));
      if (process.argv.includes("--verbose"))
        for (const { names, members } of parts) console.log(`${name}: ${names[0]} = ${members.join(" ")}`);
      const commented = heading && (scoreOf(suggested(session, type, asWritten(type))) ?? 0);
      rows.push({
        name,
        methods: methods.length,
        groups: new Set(drawn).size,
        shuffled: scoreOf(parts),
        nouns: adjustedRandIndex(byNoun(methods), drawn),
        commented,
      });
    }
    session.close();
  }
  console.table(
    JSON.parse(JSON.stringify(rows, (_key, value) => (typeof value === "number" ? Number(value.toFixed(2)) : value))),
  );
  const split = rows.filter((row) => row.shuffled !== undefined);
  console.log(
    `${half}: a split for ${split.length} of ${rows.length}; on those, index ${mean(split.map((row) => row.shuffled))} and nouns ${mean(split.map((row) => row.nouns))}`,
  );
  console.log(
    `nouns on all: ${mean(rows.map((row) => row.nouns))}; with comments: ${mean(rows.flatMap((row) => row.commented ?? []))}`,
  );
}
