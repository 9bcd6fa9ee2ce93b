import { expect, it } from "vitest";
import { expectFindings, expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const players = `export interface ¦Player {
  play(): string;
  /** Keeps a copy. */
  record(): string;
}
export class Studio implements Player { play() { return "a"; } record() { return "b"; } }
export class Radio implements Player {
  play() { return "c"; }
  record(): string {
    console.warn("no");
    throw new Error("Recording is not supported");
  }
}
declare const console: { warn(text: string): void };
`;

it("removes the stubs, and has each call fail as it did", () => {
  const box = expectRefactoring(
    "Move `record` to the capability `PlayerRecorder`",
    `${players}-- b.ts --\nimport type { Player } from "./a";\nexport const tape = (player: Player) => player.record();\n`,
    {
      contains: [
        "interface PlayerRecorder extends Player {\n  /** Keeps a copy. */\n  record(): string;\n}",
        "Studio implements PlayerRecorder",
        'play() { return "c"; }\n}',
      ],
      proof: 'import type { Player } from "./a";\nexport const plain: Player = { play: () => "" };',
    },
  );
  const { taped, refused } = box.run(`import { Radio, Studio } from "./a"; import { tape } from "./b";
    export const taped = tape(new Studio()); export const refused = () => tape(new Radio());`);
  expect(taped).toBe("b");
  expect(refused).toThrow("This Player does not support record");
});

it.each([
  ["if (tape.canSeek) tape.seek(1);", "if (isTapeSeek(tape)) tape.seek(1);"],
  ["if (!tape.canSeek) return; tape.seek(1);", "if (!isTapeSeek(tape)) return; tape.seek(1);"],
  ["if (tape.canSeek) tape.play(); tape.seek(1);", "if (tape.canSeek) tape.play(); asTapeSeek(tape).seek(1);"],
])("turns a flag into the guard in %s", (before, after) => {
  expectRefactoring(
    "Move `seek`",
    `export interface ¦Tape { canSeek: boolean; play(): void; seek(to: number): void }\nexport function skip(tape: Tape) { ${before} }\n`,
    {
      contains: [after, "return value.canSeek;"],
    },
  );
});

it("takes a stub out of an object", () => {
  expectRefactoring(
    "Move `fax`",
    `export interface ¦Office { print(): void; fax(): void }
    export const home: Office = { fax() { throw new Error("not supported"); }, print() {} };
    export const shop: Office = { fax() {}, print() {} };`,
    { contains: ["home: Office = { print() {} }", "shop: OfficeFax = {"] },
  );
});

it("counts a method that logs and then refuses as a stub, in the rule and in the report", () => {
  const source = players.replace("¦", "");
  expectFindings("stubbed-member", source.replace("record(): string {", "$& // finding"));
  const { stdout } = sandbox(source).tacit("explain", "Radio", "Player");
  expect(stdout).toMatch(
    /! record .*\n +stub: its type fits, but it only throws\n\n1 of 2 members fit.\n1 stub satisfies the compiler, and fails when called./,
  );
});
