/**
 * A use of each pattern, by its prefix without `tacit-`: the body of an async function that sees the pattern's exports,
 * and what it must return. `outcome` gives a call's result or the message that it failed with; `gate` is a promise that
 * the trial resolves. The bodies are compiled, so `@ts-expect-error` asserts what the types rule out.
 */
export const trials: Readonly<Record<string, readonly [body: string, returns: unknown]>> = {
  interface: [
    `const sent: string[] = [];
    await announce({ notify: async (message) => void sent.push(message) }, "hi");
    return sent;`,
    ["hi"],
  ],
  compose: [
    `const reader: Reader = { read: async () => undefined };
    const whole: ReadWriteCloser = { ...reader, write: async () => {}, close: async () => {} };
    const parts: [Reader, Writer, Closer, ReadWriter] = [whole, whole, whole, whole];
    // @ts-expect-error
    const half: ReadWriter = reader;
    return parts.length;`,
    4,
  ],
  role: [
    `const names = { findName: async (id: string) => (id === "1" ? "one" : undefined), other() {} };
    return [await greet(names, "1"), await greet(names, "2")];`,
    ["Hello, one", "Hello, stranger"],
  ],
  accept: [
    `const lines: string[] = [];
    const journal = createJournal({ write: (line) => void lines.push(line) });
    journal.record("a");
    return [lines, journal.count];`,
    [["a"], 1],
  ],
  strategy: [`return [reprice([10, 4], halfPrice), reprice([10], (price) => price - 1)];`, [[5, 2], [9]]],
  conforms: [
    `const before = Date.now();
    const clock: SystemClockIsClock = new SystemClock();
    return clock.now() >= before;`,
    true,
  ],
  capability: [
    `const calls: string[] = [];
    const plain = { write: (text: string) => void calls.push(text) };
    const flushing = { ...plain, flush: () => calls.push("flush") };
    const lookalike = { ...plain, flush: true };
    send(plain, "a"); send(flushing, "b"); send(lookalike, "c");
    return calls;`,
    ["a", "b", "flush", "c"],
  ],
  delegate: [
    `const inner = new Map<string, string>();
    const store = new CaseInsensitiveStore(inner);
    store.set("Key", "v");
    return [store.get("KEY"), [...inner.keys()]];`,
    ["v", ["key"]],
  ],

  "constraint-method": [
    `const item = (name: string, value: number) => ({ name, score: () => value });
    return [best([item("a", -3), item("b", -1), item("c", -1)])?.name, best([])];`,
    ["b", undefined],
  ],
  "constraint-field": [
    `// @ts-expect-error
    index([{ size: 1 }]);
    return index([{ id: "a", size: 1 }, { id: "a", size: 2 }]).get("a")?.size;`,
    2,
  ],
  "constraint-exact": [
    `const account = { name: "a", password: "b" };
    // @ts-expect-error
    serialize(account);
    const profile: Profile = { name: "a" };
    return [serialize(profile), serialize({ name: "b" })];`,
    ['{"name":"a"}', '{"name":"b"}'],
  ],
  "constraint-union": [
    `// @ts-expect-error
    clamp("b", "a", "c");
    const big: bigint = clamp(9n, 0n, 5n);
    return [clamp(-1, 0, 5), clamp(3, 0, 5), big];`,
    [0, 3, 5n],
  ],
  keyof: [
    `const rows = [{ a: 1, b: "x" }, { a: 2, b: "y" }];
    // @ts-expect-error
    pluck(rows, "c");
    return pluck(rows, "a") satisfies number[];`,
    [1, 2],
  ],
  self: [`return [mergeAll(new Tally(1)).count, mergeAll(new Tally(1), new Tally(2), new Tally(4)).count];`, [1, 7]],
  make: [
    `class Cell { constructor(readonly value: string) {} }
    // @ts-expect-error
    instances(1, Cell, 3);
    const [a, b] = instances(2, Cell, "x");
    return [times(3, (index) => index * 2), a?.value, a === b];`,
    [[0, 2, 4], "x", false],
  ],
  stack: [
    `const stack = new Stack<number>();
    stack.push(1); stack.push(2);
    return [[...stack], stack.peek(), stack.size, stack.pop(), stack.pop(), stack.pop()];`,
    [[2, 1], 2, 2, 2, 1, undefined],
  ],
  pair: [
    `let closed = false;
    function* endless() { try { for (;;) yield "x"; } finally { closed = true; } }
    return [swap([1, "a"]), [...zip([1], endless())], closed, [...zip([1, 2], ["a"])]];`,
    [["a", 1], [[1, "x"]], true, [[1, "a"]]],
  ],
  container: [
    `const page: Page<number> = new Page(["10", "10"], "next").map(parseInt);
    return [page.items, page.cursor];`,
    [[10, 10], "next"],
  ],
  comparator: [
    `const byLength = comparing((word: string) => word.length);
    const words = ["bb", "a", "c", "dd"];
    return [min(words, byLength), max(words, byLength), min([], byLength), words.toSorted(byLength)];`,
    ["a", "bb", undefined, ["a", "c", "bb", "dd"]],
  ],
  unique: [`return uniqueBy(["ab", "ac", "b"], (word) => word.charAt(0));`, ["ab", "b"]],
  copy: [
    `const items = [1, undefined, 3].values();
    const written: unknown[] = [];
    const count = await copy({ read: async () => items.next() }, { write: async (item) => void written.push(item) });
    return [count, written];`,
    [3, [1, undefined, 3]],
  ],
  repository: [
    `const books: Repository<{ id: string; title: string }> = new MemoryRepository();
    await books.save({ id: "1", title: "T" });
    return [(await books.find("1"))?.title, await books.remove("1"), await books.remove("1"), await books.find("1")];`,
    ["T", true, false, undefined],
  ],
  result: [
    `const half = (n: number): Result<number, "odd"> => (n % 2 ? failure("odd") : success(n / 2));
    const thrown = attempt(() => { throw "text"; });
    // @ts-expect-error
    thrown.value;
    return [andThen(half(4), half), andThen(half(3), half), attempt(() => 1), !thrown.ok && thrown.error.message];`,
    [{ ok: true, value: 1 }, { ok: false, error: "odd" }, { ok: true, value: 1 }, "text"],
  ],
  pipeline: [
    `const trimmed = new Pipeline((text: string) => text.trim());
    // @ts-expect-error
    trimmed.pipe((n: number) => n);
    return [trimmed.pipe((text) => text.length).pipe((n) => n * 2).run(" ab "), trimmed.run(" ab ")];`,
    [4, "ab"],
  ],

  guard: [
    `return [{ name: "a", age: 1 }, { name: "a" }, { name: 1, age: 1 }, null, "a"].map(isUser);`,
    [true, false, false, false, false],
  ],
  assert: [
    `const portOf = (value: unknown) => { assertConfig(value); return value.port; };
    return Promise.all([{ port: 80 }, { port: "80" }, null].map((value) => outcome(() => portOf(value))));`,
    [80, "Config.port must be a number", "Config must be an object"],
  ],
  switch: [
    `const stray = await outcome(() => area(JSON.parse('{"kind":"star"}')));
    return [area({ kind: "square", side: 3 }), area({ kind: "circle", radius: 1 }), stray];`,
    [9, Math.PI, 'Unhandled Shape: {"kind":"star"}'],
  ],
  visitor: [
    `const one: Expression = { kind: "literal", value: 1 };
    // @ts-expect-error
    const partial: ExpressionVisitor<string> = { literal: () => "" };
    return visit({ kind: "sum", left: one, right: { kind: "sum", left: one, right: one } }, evaluator);`,
    3,
  ],
  brand: [
    `// @ts-expect-error
    const unchecked: Slug = "a-b";
    return [parseSlug("a-b") satisfies string, isSlug("a-"), await outcome(() => parseSlug("A b"))];`,
    ["a-b", false, 'Not a valid Slug: "A b"'],
  ],
  typestate: [
    `const published = createDraft("a").edit("b").publish();
    // @ts-expect-error
    published.edit;
    return [published.state, published.text, published.retract().state];`,
    ["published", "b", "draft"],
  ],
  builder: [
    `// @ts-expect-error
    buildEmail().to("a").build;
    const base = buildEmail().to("a").subject("s");
    return [base.cc("b").cc("c").build(), base.build().cc];`,
    [{ to: "a", subject: "s", cc: ["b", "c"] }, []],
  ],
  error: [
    `const wrapped = new Error("outer", { cause: new NotFoundError("k") });
    const circular = new Error("loop");
    circular.cause = circular;
    const found = findCause(wrapped, NotFoundError);
    return [found?.key, String(found), findCause(circular, NotFoundError), findCause("text", Error)];`,
    ["k", "NotFoundError: Nothing was found for k", undefined, undefined],
  ],

  inject: [
    `const sent: string[] = [];
    const reminders = new Reminders(
      { emailOf: async (id) => (id === "1" ? "inbox" : undefined) },
      { send: async (address, text) => void sent.push(address, text) },
    );
    return [await reminders.remind("1", "hi"), await reminders.remind("2", "hi"), sent];`,
    [true, false, ["inbox", "hi"]],
  ],
  options: [
    `const given = new Client("u", { retries: 0, timeoutMs: undefined });
    return [new Client("u").retries, given.retries, given.timeoutMs];`,
    [3, 0, 5000],
  ],
  decorator: [
    `let calls = 0;
    const flaky = { async load(key: string) { if (++calls % 3) throw new Error("try " + calls); return key; } };
    return [await withRetries(flaky).load("k"), await outcome(() => withRetries(flaky, 2).load("k"))];`,
    ["k", "try 5"],
  ],
  middleware: [
    `const tag = (name: string): Middleware<string, string> => async (text, next) => (await next(text + name)) + name;
    const last = async (text: string) => text + "|";
    return [await chain([tag("a"), tag("b")], last)(""), await chain([async () => "early", tag("b")], last)("")];`,
    ["ab|ba", "early"],
  ],
  adapter: [
    `const settings = adaptLegacyStore({
      getItem: (key, done) => done(key === "bad" ? new Error("broken") : null, key === "a" ? "1" : null),
    });
    return [await settings.lookup("a"), await settings.lookup("b"), await outcome(() => settings.lookup("bad"))];`,
    ["1", undefined, "broken"],
  ],
  composite: [
    `const needs = (part: string): Validator => ({ validate: (input) => (input.includes(part) ? [] : [part]) });
    return new CompositeValidator([needs("a"), new CompositeValidator([needs("b"), needs("c")])]).validate("b");`,
    ["a", "c"],
  ],
  observer: [
    `const heard: unknown[] = [];
    const stop = cartEvents.on("added", ({ sku }) => {
      heard.push(sku);
      cartEvents.on("added", (event) => heard.push("late " + event.sku));
    });
    cartEvents.emit("added", { sku: "a" });
    stop();
    cartEvents.emit("added", { sku: "b" });
    // @ts-expect-error
    cartEvents.emit("paid", { sku: "c" });
    new Emitter<{ toString: number }>().emit("toString", 1);
    return heard;`,
    ["a", "late b"],
  ],
  registry: [
    `const registry = new ExporterRegistry();
    const csv: Exporter = { name: "csv", render: (rows) => rows.join() };
    registry.register(csv);
    return [registry.get("csv").render(["a", "b"]), await outcome(() => registry.register(csv)), await outcome(() => registry.get("x"))];`,
    ["a,b", 'Exporter "csv" is already registered', 'No Exporter is named "x". Registered: csv'],
  ],
  factory: [
    `const growing = createBackoff({ kind: "exponential", baseMs: 10, maxMs: 50 });
    return [createBackoff({ kind: "fixed", ms: 7 }).delayMs(3), [0, 2, 3].map((n) => growing.delayMs(n))];`,
    [7, [10, 40, 50]],
  ],
  command: [
    `let total = 0;
    const add = (n: number): Command => ({ execute: () => void (total += n), undo: () => void (total -= n) });
    const steps = new CommandHistory();
    steps.run(add(1)); steps.run(add(2));
    const seen = [steps.back(), total, steps.forward(), total, steps.back()];
    steps.run(add(10));
    return [...seen, steps.forward(), total, new CommandHistory().back()];`,
    [true, 1, true, 3, true, false, 11, false],
  ],
  state: [
    `const turnstile = new Turnstile();
    return (["push", "coin", "coin", "push"] as const).map((event) => (turnstile.send(event), turnstile.state));`,
    ["locked", "unlocked", "unlocked", "locked"],
  ],
  chain: [
    `const from = (known: Record<string, number>): Resolver<string, number> => ({ resolve: (key) => known[key] });
    const all = firstOf(from({ a: 0 }), from({ a: 1, b: 2 }));
    return ["a", "b", "c"].map((key) => all.resolve(key));`,
    [0, 2, undefined],
  ],
  pool: [
    `let opened = 0;
    const pool = new Pool(2, async () => ({ id: ++opened }));
    const held = gate();
    const uses = [1, 2, 3, 4].map(() => pool.use(async ({ id }) => (await held.passed, id)));
    held.open();
    const ids = (await Promise.all(uses)).toSorted();
    let tries = 0;
    const single = new Pool(1, async () => { if (++tries === 1) throw new Error("refused"); return {}; });
    const after = await Promise.all([
      outcome(() => single.use(async () => "unreached")),
      outcome(() => single.use(async () => { throw new Error("failed"); })),
      single.use(async () => "served"),
    ]);
    return [ids, after, tries, await outcome(() => new Pool(0, async () => ({})))];`,
    [[1, 1, 2, 2], ["refused", "failed", "served"], 2, "size must be a positive integer"],
  ],

  iterable: [
    `const interval = new Interval(1, 3);
    return [...interval, ...interval, ...new Interval(2, 2)];`,
    [1, 2, 1, 2],
  ],
  "async-iterable": [
    `const asked: unknown[] = [];
    const numbers = new Paginated(async (cursor) => (asked.push(cursor), cursor ? { items: [3] } : { items: [1, 2], next: "b" }));
    const seen: number[] = [];
    for await (const n of numbers) seen.push(n);
    for await (const n of numbers) if (n === 2) break;
    return [seen, asked];`,
    [
      [1, 2, 3],
      [undefined, "b", undefined],
    ],
  ],
  disposable: [
    `const released: string[] = [];
    const lease = new Lease("file", (name) => released.push(name));
    const thrown = await outcome(() => { using held = lease; throw new Error(held.resource + " failed"); });
    const afterBlock = [...released];
    lease[Symbol.dispose]();
    return [thrown, afterBlock, released, await outcome(() => lease.resource)];`,
    ["file failed", ["file"], ["file"], "This Lease has been disposed of"],
  ],
  "to-string": [
    `const json = JSON.stringify(new Quantity(2n ** 64n, "B"));
    return [json, String(Quantity.fromJSON(JSON.parse(json)))];`,
    ['{"amount":"18446744073709551616","unit":"B"}', "18446744073709551616 B"],
  ],

  stub: [
    `const rates = stubRates({ rateOf: async () => 2 });
    return [await stubRates().rateOf("x"), await rates.rateOf("x"), await rates.currencies()];`,
    [1, 2, []],
  ],
  spy: [
    `const spy = new PublisherSpy();
    const publisher: Publisher = spy;
    await publisher.publish("t", "p");
    return spy.calls satisfies [string, string][];`,
    [["t", "p"]],
  ],
  fake: [
    `const store = new FakeOrderStore();
    const order = { id: "1", items: ["a"] };
    await store.put(order);
    order.items.push("unsaved");
    (await store.byId("1"))?.items.push("unsaved");
    return [await store.byId("1"), await store.byId("2")];`,
    [{ id: "1", items: ["a"] }, undefined],
  ],
  clock: [
    `const clock = new ManualClock(5);
    clock.advance(10);
    const before = Date.now();
    return [clock.now(), systemClock.now() >= before];`,
    [15, true],
  ],
  "contract-test": [
    `const run = (take: "shift" | "pop") => {
      const results: Promise<unknown>[] = [];
      testQueue((_, body) => results.push(outcome(body)), () => {
        const items: string[] = [];
        return { enqueue: async (item) => void items.push(item), dequeue: async () => items[take]() };
      });
      return Promise.all(results);
    };
    return [await run("shift"), await run("pop")];`,
    [
      [undefined, undefined],
      [undefined, "Expected first, but got second"],
    ],
  ],

  logger: [
    `const entries: LogEntry[] = [];
    const root = new Logger(atLeast("info", { handle: (entry) => void entries.push(entry) }), { app: "a", id: 0 });
    root.child({ id: 1 }).log("warn", "slow", { ms: 9 });
    root.log("debug", "hidden");
    root.log("info", "up");
    return entries;`,
    [
      { level: "warn", message: "slow", fields: { app: "a", id: 1, ms: 9 } },
      { level: "info", message: "up", fields: { app: "a", id: 0 } },
    ],
  ],
  instrument: [
    `let time = 0;
    const seen: unknown[] = [];
    const inner = { async query(text: string) { time += 5; if (!text) throw new Error("empty"); return [text]; } };
    const search = instrumentSearch(inner, { observe: (...args) => void seen.push(args.join()) }, () => time);
    return [await search.query("a"), await outcome(() => search.query("")), seen];`,
    [["a"], "empty", ["query,success,5", "query,failure,5"]],
  ],
  health: [
    `const registry = new HealthRegistry();
    const deadline = new AbortController();
    registry.add("fine", { check: async () => {} });
    const before = await registry.report(deadline.signal);
    registry.add("broken", { check() { throw "down"; } });
    registry.add("hung", { check: () => new Promise(() => {}) });
    const pending = registry.report(deadline.signal);
    deadline.abort("late");
    const { healthy, failures } = await pending;
    return [before.healthy, healthy, Object.fromEntries(failures)];`,
    [true, false, { broken: "down", hung: "late" }],
  ],
  channel: [
    `const [sender, receiver] = createChannel<number | undefined>();
    // @ts-expect-error
    receiver.send;
    const seen: unknown[] = [];
    const first = sender.send(1).then(() => seen.push("taken"));
    await Promise.resolve();
    seen.push("waiting");
    const received: unknown[] = [];
    const drain = async () => { for await (const value of receiver) received.push(value); };
    const receivers = [drain(), drain()];
    await first;
    await sender.send(undefined);
    const last = sender.send(3);
    sender.close();
    await Promise.all([...receivers, last]);
    return [seen, received, await outcome(() => sender.send(4))];`,
    [["waiting", "taken"], [1, undefined, 3], "The channel is closed"],
  ],
  workers: [
    `let [running, most] = [0, 0];
    const slow = gate();
    const doubled = await mapConcurrently([1, 2, 3, 4], 2, async (n) => {
      most = Math.max(most, ++running);
      if (n === 4) slow.open();
      await (n === 1 ? slow.passed : undefined);
      running--;
      return n * 2;
    });
    const events: string[] = [];
    const failed = await outcome(() => mapConcurrently([1, 2, 3], 2, async (n, signal) => {
      events.push("start " + n);
      if (n === 2) throw new Error("job 2");
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      events.push("stop " + n);
    }));
    const aborted = await outcome(() => mapConcurrently([1], 1, async () => events.push("ran"), AbortSignal.abort(new Error("early"))));
    return [doubled, most, failed, aborted, events, await mapConcurrently([], 3, async () => 1)];`,
    [[2, 4, 6, 8], 2, "job 2", "early", ["start 1", "start 2", "stop 1"], []],
  ],
};
