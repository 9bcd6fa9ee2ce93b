// Runs each generator on every interface with methods in real code, and counts what compiles and what is refused.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { serverOptions } from "../scripts/bundle.mjs";
import { chosenCodeBases, codeBases, copyOf, root } from "./corpus.mjs";

// No command generates code, so this drives the server's own modules. The bundle stays where it finds node_modules.
const modules = [
  "analysis/session",
  "edits/draft",
  "edits/verifier",
  "model/shapes/catalog",
  "model/surface/file-roles",
  "model/shapes/members",
  "model/shapes/methods",
  "model/satisfaction/pairings",
  "model/shapes/shapes",
  "refactors/generators/adapter",
  "refactors/generators/composite",
  "refactors/generators/forwarding-decorator",
  "refactors/generators/recording-double",
];
const outfile = path.join(root, ".cache", "bench-generators.mjs");
const contents = modules.map((name) => `export * from "./server/src/${name}.ts";`).join("\n");
await build({ ...serverOptions, stdin: { contents, resolveDir: root }, outfile, packages: "external" });
const tacit = await import(pathToFileURL(outfile).href);
const generators = [tacit.recordingDouble, tacit.forwardingDecorator, tacit.composite];

function withModel(folder, use) {
  const session = new tacit.Session({ checkpoint() {}, log: console.error, compilerStarted() {} });
  try {
    session.configure({ folders: [folder] });
    const source = fs.readdirSync(path.join(folder, "src"), { recursive: true }).find((name) => name.endsWith(".ts"));
    return use(session.open(path.join(folder, "src", source)).model);
  } finally {
    session.close();
  }
}

function interfacesWithMethods(model) {
  const { interfaces } = tacit.catalogOf(model);
  return interfaces.filter(
    (shape) => tacit.isHandWritten(model, shape.node.getSourceFile()) && tacit.methodsOf(shape).size > 0,
  );
}

/** For each exported interface, a file that imports nothing else and has an object with its first method miscased. */
function writeClients(folder, model) {
  const exported = interfacesWithMethods(model).filter(
    ({ node }) => node.parent === node.getSourceFile() && node.getText().startsWith("export "),
  );
  return exported.map((shape, index) => {
    const from = path.relative(path.join(folder, "src"), shape.node.getSourceFile().fileName).replace(/\.ts$/, ".js");
    const parameters = tacit.typeParametersOf(shape).map(() => "any");
    const type = shape.name + (parameters.length > 0 ? `<${parameters.join(", ")}>` : "");
    const methods = [...tacit.methodsOf(shape)];
    const method = methods.find((name) => !tacit.isSymbolKey(name)) ?? methods[0];
    const miscased = method.replace(/\p{Ll}/u, (letter) => letter.toUpperCase());
    const key = JSON.stringify(method);
    const file = path.join(folder, "src", `client-${index}.ts`);
    const lines = [
      `import type { ${shape.name} } from "./${from.replaceAll(path.sep, "/")}";`,
      `declare const rest: Omit<${type}, ${key}>;`,
      `declare const first: NonNullable<${type}[${key}]>;`,
      `export const nearly = { ...rest, ${JSON.stringify(miscased)}: first };`,
    ];
    fs.writeFileSync(file, `${lines.join("\n")}\n`);
    return file;
  });
}

/** Compiles many drafts at once. Those in files that then have errors are tried one by one. */
function verify(model, attempts) {
  const objectionTo = (draft) => {
    const outcome = tacit.orRefusal(() => tacit.verifiedChanges([draft], "runtime"));
    return outcome instanceof tacit.Refusal ? outcome : undefined;
  };
  for (let waiting = attempts; waiting.length > 0;) {
    const merged = new tacit.Draft(model);
    const batch = waiting.filter(({ draft }) => !merged.conflictsWith(draft) && (merged.absorb(draft), true));
    waiting = waiting.filter((attempt) => !batch.includes(attempt));
    const files = objectionTo(merged)?.files;
    if (!files) continue;
    const blamed = batch.filter(({ draft }) => draft.changes().some(({ file }) => files.includes(file)));
    const suspects = blamed.length > 0 ? blamed : batch;
    for (const suspect of suspects) suspect.objection = objectionTo(suspect.draft)?.message;
    waiting.push(...batch.filter((attempt) => !suspects.includes(attempt)));
  }
}

function measure(model, label, fixes) {
  const attempts = fixes.map(([name, fix]) => {
    const draft = new tacit.Draft(model);
    try {
      if (!fix) return { name, refusal: "Not offered." };
      fix.build(draft);
      return { name, draft };
    } catch (error) {
      if (error instanceof tacit.Refusal) return { name, refusal: error.message };
      throw error;
    }
  });
  verify(
    model,
    attempts.filter(({ draft }) => draft),
  );
  const refused = attempts.filter(({ refusal, objection }) => refusal ?? objection);
  console.log(`${label}: ${attempts.length - refused.length} of ${attempts.length} compile, ${refused.length} refused`);
  for (const { name, refusal, objection } of refused) console.log(`    ${name}: ${refusal ?? objection}`);
}

function offerAt(generator, model, node) {
  const cursor = {
    model,
    node,
    file: node.getSourceFile(),
    start: node.getStart(),
    end: node.end,
    onRequest: true,
    args: {},
  };
  return [node.getText(), generator.offer(cursor)[0]];
}

function adapterAt(model, name) {
  const catalog = tacit.catalogOf(model);
  const [source] = catalog.inFile(name.getSourceFile());
  const target = catalog.ofSymbol(model.project.checker.getAliasedSymbol(model.project.symbolsAt([name])[0]));
  return [name.getText(), tacit.adapterFix(tacit.pairOf(source, target))];
}

for (const name of chosenCodeBases({ langium: codeBases.langium, xterm: codeBases.xterm })) {
  const folder = copyOf(name);
  const clients = withModel(folder, (model) => {
    const shapes = interfacesWithMethods(model);
    for (const generator of generators) {
      const fixes = shapes.map(({ anchor }) => offerAt(generator, model, anchor));
      measure(model, `${name}, ${generator.id}, beside the interface`, fixes);
    }
    return writeClients(folder, model);
  });
  withModel(folder, (model) => {
    const names = clients.map(
      (file) => model.project.file(file).statements[0].importClause.namedBindings.elements[0].name,
    );
    for (const generator of generators) {
      const fixes = names.map((node) => offerAt(generator, model, node));
      measure(model, `${name}, ${generator.id}, in another file`, fixes);
    }
    const adapters = names.map((node) => adapterAt(model, node));
    measure(model, `${name}, adapter, in another file`, adapters);
  });
}
