import fc from "fast-check";
import { API, SymbolFlags } from "typescript/sync";
import { expect, it, onTestFinished, vi } from "vitest";
import { compilerExecutable } from "../../server/src/base/install.ts";
import { privatePart } from "../../server/src/compiler/unstable/private-api.ts";
import { readingAhead } from "../../server/src/compiler/unstable/read-ahead.ts";
import { sandbox } from "../support/sandbox.ts";

const count = 30;
/** Some are larger than a pipe, so that the compiler has to wait in the middle of an answer. */
const textOf = (index: number) => `export const é${index} = [${"1,".repeat(index % 10 === 7 ? 20_000 : 1)}];\n`;

function project() {
  const box = sandbox(Object.fromEntries(Array.from({ length: count }, (_, at) => [`é ${at}.ts`, textOf(at)])));
  const api = new API({ tsserverPath: compilerExecutable() });
  onTestFinished(() => api.close());
  const config = box.file("tsconfig.json");
  const open = () => api.createSnapshot({ openProjects: [config], ensurePrograms: true });
  return { api, config, open, names: Array.from({ length: count }, (_, at) => box.file(`é ${at}.ts`)) };
}

it("gives each request its own answer, whatever is skipped or asked in between, and after a cancellation", () => {
  const { api, config, open, names } = project();
  const step = fc.oneof({ weight: 10, arbitrary: fc.constant("fetch") }, fc.constantFrom("skip", "ask", "missing"));
  const check = (steps: string[]) => {
    const snapshot = open();
    const { program, checker } = snapshot.getConfiguredProject(config)!;
    const answers: unknown[] = [];
    const work = () => {
      for (const [at, each] of steps.entries()) {
        if (each === "fetch") answers.push(program.getSourceFile(names[at]!)?.text);
        if (each === "ask") answers.push(checker.resolveName("Date", SymbolFlags.Type)?.name);
        if (each === "missing") answers.push(program.getSourceFile(`${names[at]}.none.ts`));
      }
      throw new Error("cancelled");
    };
    expect(() => readingAhead(api, names, work)).toThrow("cancelled");
    const expected = (each: string, at: number) => ({ fetch: [textOf(at)], ask: ["Date"], missing: [undefined] })[each];
    expect(answers).toEqual(steps.flatMap((each, at): unknown[] => expected(each, at) ?? []));
    expect(checker.resolveName("Map", SymbolFlags.Type)?.name).toBe("Map");
    snapshot.dispose();
    api.clearSourceFileCache();
  };
  fc.assert(fc.property(fc.array(step, { minLength: 10, maxLength: count }), check), {
    seed: 1,
    numRuns: 15,
  });
});

it.skipIf(process.platform === "win32")("sends requests early only once files are fetched in a row", () => {
  const { api, config, open, names } = project();
  const { program } = open().getConfiguredProject(config)!;
  const channel: { writeTuple(): void } = Object.getPrototypeOf(privatePart(api, "client", "channel"));
  const sending = vi.spyOn(channel, "writeTuple");
  onTestFinished(() => sending.mockRestore());
  const sentFor = (places: number[]) => {
    sending.mockClear();
    readingAhead(api, names, () => places.map((at) => program.getSourceFile(names[at]!)));
    return sending.mock.calls.length;
  };
  expect(sentFor([1, 3, 5, 7, 9])).toBe(5);
  expect(sentFor([10, 11, 12, 13, 14, 15, 16, 17])).toBeGreaterThan(8);

  const tooLong = [...names.slice(22, 28), `/${"long/".repeat(1000)}.ts`];
  sending.mockClear();
  readingAhead(api, tooLong, () => names.slice(22, 28).map((name) => program.getSourceFile(name)));
  expect(sending).toHaveBeenCalledTimes(6);
});
