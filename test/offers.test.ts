/** Whatever a menu lists can be applied, or says why not. */
import { expect, it } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const injection =
  "declare const Inject: ParameterDecorator; declare const Injectable: ClassDecorator; export class Db { read() {} write() {} }";

it.each([
  [
    "Widen",
    "compiler error",
    "export interface Sink { put(value: string | number): void }\nexport class Loud implements Sink { ¦put(value: string) { value.trim(); } }",
  ],
  [
    "Correct",
    "compiler error",
    "export interface Sheet { addRow(cell: string): void; seal(): void }\nexport class ¦Csv { addRow(cell: number) { cell.toFixed(); } seal() {} }",
  ],
  ["Compose", "No smaller interface", "export interface ¦Door { open(): void; close(): void }"],
  ["Extract an", "no public instance members", "export class ¦Hidden { private key = 1; }"],
  [
    "Extract an",
    "typeof this",
    "export class ¦Op { kind = Date; make(): InstanceType<typeof this.kind> | undefined { return undefined; } all = (given: typeof this.kind) => given; }",
  ],
  ["Introduce", "compiler error", "export function make(): ¦Date { return new Date(); }"],
  [
    "Narrow",
    "injector",
    `${injection}\n@Injectable export class Job { constructor(private ¦db: Db) { this.db.read(); } }`,
  ],
  ["Narrow", "injector", `${injection}\nexport class Job { run(@Inject id: string, ¦db: Db) { db.read(); } }`],
])("lists %s as disabled for %s", (title, reason, source) => {
  const box = sandbox(source, { experimentalDecorators: true, emitDecoratorMetadata: true });
  const listed = box.actions();
  expect(listed.find((action) => action.title.startsWith(title))).toMatchObject({
    obstacle: expect.stringContaining(reason),
    preferred: false,
  });
  const enabled = listed.filter(({ obstacle }) => obstacle === undefined);
  expect(enabled.map(({ id }) => box.analysis.resolve(id)).filter((each) => "refused" in each)).toEqual([]);
});

it.each([
  [
    "Declare",
    "interface Line { top: string }\nexport class ¦Stack<T> { top!: T; }\nexport const line: Line = new Stack<string>();",
  ],
  ["Declare", "export interface Sized { size: number }\nexport const ¦box = { size: 1, colour: 2 };"],
  [
    "Add",
    "interface Sized { size: number }\nexport interface Box { size: number; colour: 2 }\nexport const ¦box: Sized = { size: 1 };",
  ],
  ["Generate an adapter", "export interface Sized { size: number }\nexport const ¦shirt = { size: 'large' };"],
])("does not list %s where it makes no sense", (title, source) => {
  expect(
    sandbox(source)
      .actions()
      .filter((action) => action.title.startsWith(title)),
  ).toEqual([]);
});

it.each([
  ["the object that it is called on", "export function f(¦this: Db) { this.read(); }"],
  ["its property", "export class K { set db(¦db: Db) { db.read(); } }"],
  ["an overload set", "export function f(db: Db): void;\nexport function f(¦db: Db) { db.read(); }"],
  ["its use of `arguments`", "export function f(¦db: Db) { db.read(); return arguments; }"],
  ["the place where its function is used as a value", "((¦db: Db) => db.read())(new Db());"],
  ["the place where its object is used", "Object.keys({ run(¦db: Db) { db.read(); } });"],
  ["the type that its object must have", "export const job: { run(db: Db): void } = { run(¦db: Db) { db.read(); } };"],
  [
    "the method that it overrides",
    "class A { run(db: Db) {} }\nexport class B extends A { run(¦db: Db) { db.read(); } }",
  ],
  [
    "the methods that override it",
    "class A { run(¦db: Db) { db.read(); } }\nexport class B extends A { run(db: Db) {} }",
  ],
  [
    "an interface that has this method",
    "export interface Job { run(db: Db): void }\nexport class A { run(¦db: Db) { db.read(); } }",
  ],
  [
    "a base that did not resolve",
    'import { A } from "gone";\nexport class B extends A { run(¦db: Db) { db.read(); } }',
  ],
])("says that a parameter's type is fixed by %s", (reason, source) => {
  const narrow = sandbox(`${injection}\n${source}`)
    .actions()
    .find(({ name }) => name === "narrow-consumer");
  expect(narrow?.obstacle).toContain(`is fixed by ${reason}`);
});
