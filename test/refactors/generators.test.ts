/** Every generator, on each kind of member, under the strictest options, beside the interface and in another file. */
import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";
import { project, strictest, subjects } from "./member-kinds.ts";

const titles = ["Generate a recording test double", "Generate a forwarding decorator", "Generate a composite"];

describe.each([
  ["the strictest options", strictest],
  ["plain options", {}],
])("under %s", (_, options) => {
  it.each(Object.entries(subjects))("handles %s", (_kind, subject) => {
    const box = sandbox({ ...project(subject), "a.test.ts": 'import "./a";\n' }, options);
    const isStrictest = options === strictest;
    for (const title of titles) {
      const declared = /(?<=export (?:interface|type) )Subject[^\n]*/.exec(box.read())![0];
      const place = isStrictest ? box.at("Subject as Used", "b.ts") : box.at(declared);
      expect(box.apply(title, place)).toBeUndefined();
    }
    expect(box.compilerErrors()).toBe("");
  });
});

describe("placement", () => {
  it("stands before the statement that uses it, in the file's style, with the imports it needs", () => {
    expectRefactoring(
      "Generate a forwarding decorator",
      `
      export interface Mail { to: string }
      export interface IMailer { send(mail: Mail, mode?: "now" | "later"): void }
      -- a.test.ts --
      import type { IMailer } from './a'

      export function check(mailer: ¦IMailer) {
      \tmailer.send({ to: 'me' })
      }
      `,
      {
        becomes: `
        -- a.test.ts --
        import type { IMailer, Mail } from './a'

        /** Passes everything on to another \`IMailer\`. Change the members that should do more. */
        class ForwardingMailer implements IMailer {
        \tconstructor(protected readonly inner: IMailer) {}

        \tsend(mail: Mail, mode?: 'now' | 'later'): void {
        \t\tthis.inner.send(mail, mode)
        \t}
        }

        export function check(mailer: IMailer) {
        \tmailer.send({ to: 'me' })
        }
        `,
      },
    );
  });

  it("puts a double into the interface's test, or says that there is none", () => {
    const source = "export interface ¦Clock { now(): number }\nexport const zero = 0;\n";
    expectRefactoring(titles[0]!, source, { refused: "It belongs in a test" });
    const test = 'import { zero } from "./a";\nvoid zero;\n';
    const box = expectRefactoring(
      `${titles[0]} for \`Clock\` in a.test.ts`,
      `${source}-- 1.test.ts --\n${test}-- a.test.ts --\n${test}`,
      {},
    );
    expect(box.read()).not.toContain("Recording");
    expect(box.read("a.test.ts")).toContain("\nclass RecordingClock implements Clock {");
  });

  it("works from a library's interface", () => {
    expectRefactoring("Generate a recording test double", "-- a.test.ts --\nexport let source: ¦Iterator<string>;\n", {
      contains: ["class RecordingIterator<T, TReturn = any, TNext = any> implements Iterator<T, TReturn, TNext>"],
    });
  });

  it("aligns a comment of several lines", () => {
    expectRefactoring("Generate a composite", "export interface ¦Sized {\n    size(): number;\n}\n", {
      contains: ["/**\n * Makes several of `Sized` act as one.\n * Where", "\n */\nexport class CompositeSized"],
    });
  });

  it("renames a parameter that only a declaration file may have", () => {
    expectRefactoring(
      "Generate a forwarding decorator",
      "export let timers: ¦Timers;\n-- timers.d.ts --\ninterface Timers { start(package: string, ...arguments: unknown[]): void }\n",
      { contains: ["this.inner.start(packageValue, ...args);"] },
    );
  });

  it("leaves an ambient namespace, and takes a free name", () => {
    expectRefactoring(
      "Generate a composite",
      "export declare namespace Io { interface ¦Sink { put(): void } }\nexport const CompositeSink = 1;\n",
      { contains: ["}\n\n/** Makes", "class CompositeSink2 implements Io.Sink"] },
    );
  });

  it("is not offered for an empty interface or a class", () => {
    const box = sandbox("export interface Empty {}\nexport class Plain { run() {} }\n");
    const offered = ["Empty", "Plain"].flatMap((name) => box.actions(box.at(name)).map(({ title }) => title));
    expect(offered.filter((title) => titles.some((start) => title.startsWith(start)))).toEqual([]);
  });
});

describe("refusals", () => {
  it.each(titles)("%s refuses an interface with a class's private member", (title) => {
    expectRefactoring(
      title,
      "-- a.test.ts --\nclass Base { private key = 1 }\nexport interface ¦Sub extends Base { run(): void }\n",
      {
        refused: "non-public member `key`",
      },
    );
  });

  it.each([titles[0]!, titles[2]!])("%s refuses the type of a constructor", (title) => {
    expectRefactoring(title, "-- a.test.ts --\nexport interface ¦Maker { new (): Date; now(): number }\n", {
      refused: "type of a constructor",
    });
  });
});
