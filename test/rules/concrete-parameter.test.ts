import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "concrete-parameter";
const smtp =
  "export class Smtp { private sent = 0; host = ''; send(text: string, urgent = false) { this.sent += text.length + Number(urgent); } reconnect() {} }";
const sender = "export interface Sender { send(text: string, urgent?: boolean): void }";
const proof = `import { remind } from "./a"; remind({ send() {} });`;

describe("fires", () => {
  it("where an existing interface covers the use", () => {
    expectFindings(rule, `${sender}\n${smtp}\nexport function remind(mail: Smtp) { mail.send(""); } // finding`, {
      message: "`mail` only calls `send`, yet asks for the class `Smtp`. `Sender` covers that.",
      fix: "Use `Sender`",
      proof,
    });
  });

  it("where a test casts to get in", () => {
    expectFindings(
      rule,
      `
      ${smtp}
      export function remind(mail: Smtp) { mail.send(""); } // finding
      -- test/a.ts --
      import { remind } from "../a";
      remind({ send() {} } as any);`,
      { fix: "Extract `SmtpSender`", proof, contains: ["  send(text: string, urgent?: boolean): void;"] },
    );
  });

  it("under strict, and drops the import that is left unused", () => {
    expectFindings(
      rule,
      `
      import { Smtp } from "./smtp";
      export function remind(mail: Smtp) { mail.send(""); } // finding
      -- smtp.ts --
      ${smtp}`,
      { strict: true, options: { noUnusedLocals: true }, fix: "Extract", proof },
    );
  });

  it("on a private field of a generic class", () => {
    expectFindings(
      rule,
      `
      export class Stack<T> { #items: T[] = []; push(item: T) { this.#items.push(item); } pop() { return this.#items.pop(); } }
      export class Undo { constructor(private stack: Stack<string>) {} undo() { return this.stack.pop(); } } // finding`,
      {
        strict: true,
        fix: "Extract",
        proof: `import { Undo } from "./a"; export const s: string | undefined = new Undo({ pop: () => "" }).undo();`,
      },
    );
  });

  it("and keeps an import that is part of the JavaScript", () => {
    expectFindings(
      rule,
      `
      import { Smtp } from "./smtp";
      export function remind(mail: Smtp) { mail.send(""); } // finding
      -- smtp.ts --
      ${sender}
      ${smtp}`,
      {
        options: { verbatimModuleSyntax: true },
        fix: "Use `Sender`",
        proof,
        contains: ['import { Smtp, type Sender } from "./smtp";'],
      },
    );
  });
});

describe("stays quiet", () => {
  it("without evidence", () => {
    expectFindings(rule, `${smtp}\nexport function remind(mail: Smtp) { mail.send(""); }`);
  });

  it.each([
    ["on a data member", `${smtp}\nexport function remind(mail: Smtp) { mail.send(mail.host); }`],
    [
      "on no use, or an escape",
      `${smtp}\nexport function a(mail: Smtp) { void mail; }\nexport function b(mail: Smtp) { mail.reconnect(); return mail; }`,
    ],
    ["on a library's class", "export const size = (bytes: Uint8Array) => bytes.at(0);"],
    [
      "inside the class itself",
      "export class Money { cents() { return 1; } add(other: Money) { return this.cents() + other.cents(); } }",
    ],
    [
      "where an injector reads the type",
      `const Service = (): ClassDecorator => () => {};\nconst Optional = (): ParameterDecorator => () => {};\n${sender}\n${smtp}\n@Service() export class A { constructor(private mail: Smtp) { this.mail.send(""); } }\nexport class B { constructor(@Optional() mail: Smtp) { mail.send(""); } }\nexport function make(mail: Smtp) { mail.send(""); return new A(mail); }`,
    ],
  ])("under strict %s", (_, source) => {
    expect(
      expectFindings(rule, source, {
        strict: true,
        options: { experimentalDecorators: true, emitDecoratorMetadata: true },
      }).findings,
    ).toEqual([]);
  });
});

it("extracts from a generic class whose parameter is in scope where the interface goes", () => {
  expectFindings(
    rule,
    `export class Pool<T> { private items: T[] = []; acquire(): T | undefined { return this.items.pop(); } }
    export class Lazy<T> { constructor(private pool: Pool<Promise<T>>) {} get() { return this.pool.acquire(); } } // finding`,
    { strict: true, fix: "Extract", contains: ["acquire(): T | undefined;"] },
  );
});

it("leaves alone the field that holds an injected dependency", () => {
  const { findings } = expectFindings(
    "concrete-parameter",
    `
    declare const Service: ClassDecorator;
    export class Smtp { send() {} close() {} }
    @Service export class Reminder {
      private smtp: Smtp;
      constructor(smtp: Smtp) { this.smtp = smtp; }
      run() { this.smtp.send(); }
    }`,
    { strict: true, options: { experimentalDecorators: true } },
  );
  expect(findings).toEqual([]);
});

it("takes an interface for a cover though the class lacks its optional member", () => {
  expectFindings(
    "concrete-parameter",
    `
    export interface Ticker { tick(): void; reset?(): void }
    export interface Hooks { stop(): void; before?(): void; after?(): void; failed?(): void }
    export class Timer { private count = 0; tick() { this.count++; } stop() {} }
    export function advance(timer: Timer) { timer.tick(); } // finding
    export function halt(timer: Timer) { timer.stop(); }`,
    { fix: "Use `Ticker`", proof: `import { advance } from "./a"; advance({ tick() {} });` },
  );
});

it.each([
  ["a default import", 'import Parent from "./a";\nexport class Heir extends Parent'],
  [
    "a mixin",
    'import Job from "./a";\ndeclare function timed<C>(base: C): C;\nconst Timed = timed(Job);\nexport class Heir extends Timed',
  ],
])("leaves a method that is overridden through %s", (_, heir) => {
  const source = `export class Log { info() {} }
export default class Job { run(log: Log) { log.info(); } }
-- b.ts --
import type { Log } from "./a";
${heir} { run(log: Log) { void log; } }`;
  expectFindings(rule, source, { strict: true });
});

it.each([
  ["a private method", "export class Job { private run(log: Log) { log.info(); } }"],
  ["an inner function", "export function job() { const run = (log: Log) => log.info(); run(new Log()); }"],
  [
    "a field that its class constructs",
    "export class Job { private log: Log = new Log(); run() { this.log.info(); } }",
  ],
])("leaves %s to strict", (_, user) => {
  const source = `export interface Info { info(): void }\nexport class Log { info() {} warn() {} }\n${user}`;
  expectFindings(rule, source);
  expectFindings(rule, `${source} // finding`, { strict: true });
});

it("takes no alias of the class for an interface that covers the use", () => {
  expectFindings(
    "concrete-parameter",
    `export class Room { join() {} leave() {} }
declare function create(): Room & { size?: number };
export type Extended = ReturnType<typeof create>;
export function enter(room: Room) { room.join(); }`,
  );
});

it("reports a field and the parameter that fills it once", () => {
  expectFindings(
    "concrete-parameter",
    `
    export class Clock { now() { return 0; } reset() {} }
    export class Timer {
      #clock: Clock;
      constructor(clock: Clock) { this.#clock = clock; } // finding
      read() { return this.#clock.now(); }
    }`,
    { strict: true, fix: "Extract", proof: 'import { Timer } from "./a"; new Timer({ now: () => 1 });' },
  );
});
