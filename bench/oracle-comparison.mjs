// Compares `tacit implementers` with ts-morph's checker (TypeScript 6), which is asked about every non-generic class
// and every non-generic interface that has a required member.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { Node, Project, SymbolFlags } from "ts-morph";
import { tacitBin } from "./corpus.mjs";

function bruteForce(folder, compilerOptions) {
  const project = new Project({ tsConfigFilePath: path.join(folder, "tsconfig.json"), compilerOptions });
  const checker = project.getTypeChecker();
  const declarations = project
    .getSourceFiles()
    .flatMap((file) =>
      file.getDescendants().filter((node) => Node.isClassDeclaration(node) || Node.isInterfaceDeclaration(node)),
    );
  const plain = declarations.filter((node) => node.getNameNode() && node.getTypeParameters().length === 0);
  const label = (node) =>
    `${path.relative(folder, node.getSourceFile().getFilePath())}:${node.getNameNode().getStartLineNumber()}:${node.getName()}`;
  // Declarations that merge are one interface, named by the first; one that merges into a class is that class.
  const isInterface = (node) => Node.isInterfaceDeclaration(node) && !(node.getSymbol().getFlags() & SymbolFlags.Class);
  const interfaces = plain
    .filter(isInterface)
    .filter((node, index, all) => all.findIndex((other) => other.getSymbol() === node.getSymbol()) === index);
  const demanding = interfaces.filter((node) =>
    node
      .getType()
      .getProperties()
      .some((member) => !member.isOptional()),
  );
  const classes = plain.filter((node) => Node.isClassDeclaration(node));
  const pairs = demanding.flatMap((target) =>
    classes
      .filter((source) => checker.isTypeAssignableTo(source.getType(), target.getType()))
      .map((source) => `${label(source)} -> ${label(target)}`),
  );
  return { pairs: new Set(pairs), classes: new Set(classes.map(label)), interfaces: new Set(demanding.map(label)) };
}

function listed(folder, { classes, interfaces }) {
  const output = execFileSync(process.execPath, [tacitBin, "implementers", "--format", "json"], {
    cwd: folder,
    maxBuffer: 1 << 30,
  });
  const label = ({ file, line, name }) => `${file}:${line}:${name}`;
  const targets = JSON.parse(output).interfaces.filter((target) => interfaces.has(label(target)));
  return new Set(
    targets.flatMap((target) =>
      target.implementers
        .filter((source) => classes.has(label(source)))
        .map((source) => `${label(source)} -> ${label(target)}`),
    ),
  );
}

/** Prints the differences, and makes the process fail if there are any. `compilerOptions` are for ts-morph alone. */
export function compareImplementers(name, folder, compilerOptions = {}) {
  const expected = bruteForce(folder, compilerOptions);
  const actual = listed(folder, expected);
  const missed = [...expected.pairs].filter((pair) => !actual.has(pair));
  const wrong = [...actual].filter((pair) => !expected.pairs.has(pair));
  console.log(
    `${name}: ${expected.classes.size} classes, ${expected.interfaces.size} interfaces, ${expected.pairs.size} pairs; ${missed.length} missed, ${wrong.length} wrong`,
  );
  for (const pair of missed) console.log(`  missed ${pair}`);
  for (const pair of wrong) console.log(`  wrong  ${pair}`);
  if (missed.length + wrong.length > 0) process.exitCode = 1;
}
