/** Generated code is run, as its user would run it. */
import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

/** Generates at the `¦`, then compiles and runs the script, and gives what it exports as `seen`. */
function seenAfter(title: string, source: string, script: string, options: object = {}) {
  return expectRefactoring(title, source, { options }).run(script).seen;
}

const store = `
  export interface ¦Store {
    readonly name: string;
    limit: number;
    get(key: string): string | undefined;
    count(): number;
    put(key: string, ...values: string[]): void;
    load(key: string): Promise<string>;
    keys(): string[];
    flush?(): void;
  }
  export function memory(name: string, entries: Record<string, string> = {}): Store {
    return {
      name,
      limit: 1,
      get: (key) => entries[key],
      count() { return this.keys().length; },
      put(key, ...values) { entries[key] = values.join("+"); },
      load: async (key) => name + ":" + key,
      keys: () => Object.keys(entries),
    };
  }
`;

const parser = `
  export interface ¦Parser {
    parse(text: string): number;
    parse(text: string, all: true): number[];
    [Symbol.iterator](): Iterator<string>;
  }
`;

describe("a recording test double", () => {
  /** A test file exports its double only where an unused class would be an error. */
  const seenWith = (source: string, script: string, options: object = {}) =>
    seenAfter("Generate a recording test double", "-- a.fake.ts --\n" + source, script, {
      ...options,
      noUnusedLocals: true,
    });

  it.each([{}, { erasableSyntaxOnly: true, exactOptionalPropertyTypes: true }])(
    "records and answers: %j",
    (options) => {
      const script = `
      import { RecordingStore } from "./a.fake";
      const double = new RecordingStore({ name: "fake", count: () => 7 });
      double.put("a", "1", "2");
      double.limit = 3;
      const answers = [double.count(), double.get("a"), double.name, double.limit];
      const keys = double.calls.flatMap((call) => (call.method === "put" ? [call.args[0].toUpperCase()] : []));
      export const seen = { answers, keys, calls: double.calls };
    `;
      expect(seenWith(store, script, options)).toEqual({
        answers: [7, undefined, "fake", 3],
        keys: ["A"],
        calls: [
          { method: "put", args: ["a", "1", "2"] },
          { method: "count", args: [] },
          { method: "get", args: ["a"] },
        ],
      });
    },
  );

  it("invents no answer: it throws, or rejects where the method is async", async () => {
    const script = `
      import { RecordingStore } from "./a.fake";
      const double = new RecordingStore();
      const thrown = (run: () => unknown) => { try { return run(); } catch (error) { return String(error); } };
      export const seen = Promise.all([
        thrown(() => double.count()), thrown(() => double.name), double.load("a").catch(String),
      ]);
    `;
    expect(await seenWith(store, script)).toEqual(
      ["count", "name", "load"].map((name) => `Error: Store.${name} has no stub`),
    );
  });

  it("has an optional method only where it is stubbed", () => {
    const script = `
      import { RecordingStore } from "./a.fake";
      const stubbed = new RecordingStore({ flush() {} });
      stubbed.flush?.();
      export const seen = ["flush" in new RecordingStore(), stubbed.calls];
    `;
    expect(seenWith(store, script)).toEqual([false, [{ method: "flush", args: [] }]]);
  });

  it("serves overloads and symbols", () => {
    const script = `
      import { RecordingParser } from "./a.fake";
      function parse(text: string): number;
      function parse(text: string, all: true): number[];
      function parse(text: string, all?: true) { return all ? [+text] : +text; }
      const double = new RecordingParser({ parse, *[Symbol.iterator]() { yield "token"; } });
      export const seen = [double.parse("1") + 1, double.parse("2", true), [...double], double.calls.map(({ args }) => args)];
    `;
    expect(seenWith(parser, script)).toEqual([2, [2], ["token"], [["1"], ["2", true], []]]);
  });

  it("chains on `this`, and keeps a function property bound", () => {
    const source = "export interface ¦Query { where(test: string): this; onRow: (row: number) => void }\n";
    const script = `
      import { RecordingQuery } from "./a.fake";
      const double = new RecordingQuery();
      const { onRow } = double.where("a").where("b");
      onRow(1);
      export const seen = double.calls.map(({ args }) => args[0]);
    `;
    expect(seenWith(source, script)).toEqual(["a", "b", 1]);
  });

  it("can be called, where the interface can", () => {
    const source = "export interface ¦Log { (text: string): number; readonly name: string; reset(): void }\n";
    const script = `
      import { recordingLog } from "./a.fake";
      const log = recordingLog((text) => text.length, { name: "quiet" });
      log.reset();
      export const seen = [log("four"), log.name, log.calls.map(({ method }) => method)];
    `;
    expect(seenWith(source, script)).toEqual([4, "quiet", ["reset", "()"]]);
  });

  it("has the entries of its stubs, where the interface has an index signature", () => {
    const source = "export interface ¦Bag { [key: string]: unknown; clear(): void }\n";
    const script = `
      import { recordingBag } from "./a.fake";
      const bag = recordingBag({ colour: "red" });
      bag.clear();
      export const seen = [bag.colour, bag.calls];
    `;
    expect(seenWith(source, script)).toEqual(["red", [{ method: "clear", args: [] }]]);
  });
});

describe("a forwarding decorator", () => {
  const title = "Generate a forwarding decorator";

  it("passes on calls, reads and writes, and a subclass changes one", async () => {
    const script = `
      import { ForwardingStore, memory } from "./a";
      class Shouting extends ForwardingStore {
        override get(key: string) { return super.get(key)?.toUpperCase(); }
      }
      const inner = memory("inner");
      const outer = new Shouting(inner);
      outer.put("a", "x", "y");
      outer.limit = 5;
      export const seen = Promise.all([outer.get("a"), inner.get("a"), outer.count(), inner.limit, outer.name, outer.load("k")]);
    `;
    expect(await seenAfter(title, store, script)).toEqual(["X+Y", "x+y", 1, 5, "inner", "inner:k"]);
  });

  it("has an optional method only where the inner one has", () => {
    const script = `
      import { ForwardingStore, memory } from "./a";
      const inner = { ...memory("inner"), flush() { this.limit = 0; } };
      new ForwardingStore(inner).flush?.();
      export const seen = [inner.limit, "flush" in new ForwardingStore(memory("bare"))];
    `;
    expect(seenAfter(title, store, script)).toEqual([0, false]);
  });

  it("wraps results of its own interface again, and keeps its identity in a chain", async () => {
    const source = `
      export interface ¦Folder {
        touch(): this;
        parent(): Folder | undefined;
        children(): Folder[];
        open(name: string): Promise<Folder>;
      }
    `;
    const script = `
      import { type Folder, ForwardingFolder } from "./a";
      const folder = (parent?: Folder): Folder => ({
        touch() { return this; },
        parent: () => parent,
        children() { return [folder(this)]; },
        async open() { return folder(this); },
      });
      const root = new ForwardingFolder(folder());
      export const seen = root.open("a").then((opened) => [
        root.touch() === root,
        root.parent(),
        [opened, opened.parent(), ...root.children()].map((each) => each instanceof ForwardingFolder),
      ]);
    `;
    expect(await seenAfter(title, source, script)).toEqual([true, undefined, [true, true, true]]);
  });

  it("passes on each overload's arguments, with the inner object as `this`", () => {
    const script = `
      import { ForwardingParser } from "./a";
      class Real {
        #base = 10;
        parse(text: string): number;
        parse(text: string, all: true): number[];
        parse(text: string, all?: true) { return all ? [this.#base] : this.#base + +text; }
        *[Symbol.iterator]() { yield String(this.#base); }
      }
      const outer = new ForwardingParser(new Real());
      export const seen = [outer.parse("1"), outer.parse("1", true), [...outer]];
    `;
    expect(seenAfter(title, parser, script)).toEqual([11, [10], ["10"]]);
  });

  it("forwards calls and keys that are not known yet", () => {
    const source = "export interface ¦Table { (key: string): number; [key: string]: unknown; size(): number }\n";
    const script = `
      import { type Table, forwardingTable } from "./a";
      const inner = Object.assign((key: string) => key.length, { size: () => 2 }) as Table;
      const outer = forwardingTable(inner);
      outer.added = "new";
      export const seen = [outer("abc"), outer.size(), inner.added, outer.added];
    `;
    expect(seenAfter(title, source, script)).toEqual([3, 2, "new", "new"]);
  });

  it("forwards `new`", () => {
    const source = "export interface ¦Calendar { new (time: number): Date; now(): number }\n";
    const script = `
      import { forwardingCalendar } from "./a";
      const Wrapped = forwardingCalendar(Date);
      export const seen = [new Wrapped(5).getTime(), typeof Wrapped.now()];
    `;
    expect(seenAfter(title, source, script)).toEqual([5, "number"]);
  });
});

describe("a composite", () => {
  const title = "Generate a composite";

  it("tells all parts, takes the first answer, joins lists, and asks how to combine the rest", async () => {
    const script = `
      import { CompositeStore, memory } from "./a";
      const parts = [memory("one", { a: "1" }), memory("two", { a: "2", b: "3" })];
      const sum = (answers: number[]) => answers.reduce((a, b) => a + b, 0);
      const all = new CompositeStore(parts, {
        name: (names) => names.join(), limit: sum, count: sum, load: (texts) => texts.join(" "),
      });
      all.put("c", "4");
      all.limit = 4;
      export const seen = Promise.all([
        all.get("a"), all.get("b"), all.get("z"), all.keys().join(""), all.count(), all.name, all.limit, all.load("k"), "flush" in all,
      ]);
    `;
    expect(await seenAfter(title, store, script)).toEqual([
      "1",
      "3",
      undefined,
      "acabc",
      5,
      "one,two",
      8,
      "one:k two:k",
      false,
    ]);
  });

  it("waits for all, skips parts without an optional method, undoes all, and iterates in order", async () => {
    const source = `
      export interface ¦Channel extends Iterable<string> {
        send(text: string): Promise<void>;
        flush?(): void;
        watch(): { dispose(): void };
        mute(): this;
      }
    `;
    const script = `
      import { type Channel, CompositeChannel } from "./a";
      const log: string[] = [];
      const channel = (name: string): Channel => ({
        async send(text) { await Promise.resolve(); log.push(name + " sent " + text); },
        watch: () => ({ dispose: () => void log.push(name + " disposed") }),
        mute() { return this; },
        *[Symbol.iterator]() { yield name; },
      });
      const all = new CompositeChannel([channel("a"), { ...channel("b"), flush: () => void log.push("b flushed") }]);
      export const seen = all.mute().send("hi").then(() => {
        all.flush?.();
        all.watch().dispose();
        return [...log, ...all];
      });
    `;
    expect(await seenAfter(title, source, script)).toEqual([
      "a sent hi",
      "b sent hi",
      "b flushed",
      "a disposed",
      "b disposed",
      "a",
      "b",
    ]);
  });

  it("nests where a method gives the interface, and can be called where that can", () => {
    const source = "export interface ¦Log { (text: string): void; child(name: string): Log }\n";
    const script = `
      import { type Log, compositeLog } from "./a";
      export const seen: string[] = [];
      const log = (prefix: string): Log =>
        Object.assign((text: string) => void seen.push(prefix + text), { child: (name: string) => log(prefix + name) });
      compositeLog([log("1"), log("2")]).child("x")("!");
    `;
    expect(seenAfter(title, source, script)).toEqual(["1x!", "2x!"]);
  });

  it("reads an entry from the first part that has it, and writes it to all", () => {
    const source = "export interface ¦Bag { [key: string]: unknown; clear(): void }\n";
    const script = `
      import { type Bag, compositeBag } from "./a";
      const parts: Bag[] = [{ clear() {} }, { clear() {}, colour: "red" }];
      const all = compositeBag(parts);
      all.size = 2;
      export const seen = [all.colour, "colour" in all, parts.map(({ size }) => size)];
    `;
    expect(seenAfter(title, source, script)).toEqual(["red", true, [2, 2]]);
  });
});

describe("an adapter", () => {
  const title = "Generate an adapter";

  it("bridges a slip, another convention, the order of parameters and a missing promise", async () => {
    const source = `
      export interface Cache {
        readonly size: number;
        read(key: string): Promise<string | undefined>;
        write(key: string, seconds: number): void;
        remove(key: string): void;
        clear(): void;
        keys(): string[];
      }
      export class ¦Legacy {
        entries = new Map<string, string>();
        getSize() { return this.entries.size; }
        read(key: string) { return this.entries.get(key); }
        write(seconds: number, key: string) { this.entries.set(key, seconds + "s"); }
        remvoe(key: string) { this.entries.delete(key); }
        keys() { return [...this.entries.keys()]; }
      }
    `;
    const script = `
      import { type Cache, Legacy, LegacyAdapter } from "./a";
      const cache: Cache = new LegacyAdapter(new Legacy());
      cache.write("a", 1);
      cache.write("b", 2);
      cache.remove("a");
      const thrown = (run: () => unknown) => { try { return run(); } catch (error) { return String(error); } };
      export const seen = cache.read("b").then((text) => [text, cache.size, cache.keys(), thrown(() => cache.clear())]);
    `;
    expect(await seenAfter(title, source, script)).toEqual(["2s", 1, ["b"], "Error: clear is not implemented"]);
  });

  it("wraps an object from another file, and the results that are of its own kind", () => {
    const source = `
      export class ¦Counter {
        constructor(readonly items: string[]) {}
        push(item: string) { return new Counter([...this.items, item]); }
        first() { return this.items[0]; }
        lenght() { return this.items.length; }
      }
      -- list.ts --
      export interface List { push(item: string): List; first(): string | undefined; length(): number }
    `;
    const script = `
      import { Counter, CounterAdapter } from "./a";
      const list = new CounterAdapter(new Counter(["a"])).push("b");
      export const seen = [list.length(), list.first()?.toUpperCase()];
    `;
    expect(seenAfter(title, source, script)).toEqual([2, "A"]);
  });

  it("is a fix of near-miss, for an object too", () => {
    const source = `
      export interface Mailer { send(to: string): string; verify(to: string): boolean }
      export const smtp = { sned: (to: string) => "to " + to, verify: (to: string) => to !== "" };
    `;
    const box = sandbox(source);
    expect(box.apply(title, box.check({ rules: ["near-miss"] }).findings[0])).toBeUndefined();
    const script = `
      import { SmtpAdapter, smtp } from "./a";
      export const seen = new SmtpAdapter(smtp).send("me");
    `;
    expect(box.run(script).seen).toBe("to me");
  });

  it("keeps overloads, symbols and optional methods", () => {
    const source = `
      export interface Source {
        read(): string;
        read(count: number): string[];
        [Symbol.iterator](): Iterator<string>;
        peek?(): string;
        close(): void;
      }
      export class ¦Lines {
        read(): string;
        read(count: number): string[];
        read(count?: number): string | string[] { return count ? ["a", "b"].slice(0, count) : "a"; }
        *[Symbol.iterator]() { yield "a"; }
        Close() {}
      }
    `;
    const script = `
      import { Lines, LinesAdapter } from "./a";
      const source = new LinesAdapter(new Lines());
      export const seen = [source.read(), source.read(2), [...source], "peek" in source];
    `;
    expect(seenAfter(title, source, script)).toEqual(["a", ["a", "b"], ["a"], false]);
  });

  it("takes on a generic class's type parameters", () => {
    const source = `
      export interface Stack<Item> { push(item: Item): void; pop(): Item | undefined; peek(): Item | undefined }
      const items: unknown[] = [];
      export class ¦Pile<T> {
        push(item: T) { items.push(item); }
        pop() { return items.pop() as T | undefined; }
      }
    `;
    const script = `
      import { Pile, PileAdapter } from "./a";
      const stack = new PileAdapter(new Pile<string>());
      stack.push("a");
      export const seen = [stack.pop()?.toUpperCase(), stack.pop()];
    `;
    expect(seenAfter(title, source, script)).toEqual(["A", undefined]);
  });

  it("refuses where no member can be bridged", () => {
    const source = `
      export interface Door { open(key: string): boolean; close(key: string): boolean }
      export class ¦Account { open(amount: number) {} close(amount: number) {} }
    `;
    expectRefactoring(title, source, { refused: "No member of `Account` can do the work" });
  });

  it("refuses an interface that can be called", () => {
    const source = `
      export interface Timer { (ms: number): void; pause(): void; resume(): void }
      export class ¦Clock { pause() {} resume() {} }
    `;
    expectRefactoring(title, source, { refused: "has a call, construct or index signature" });
  });
});
