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
