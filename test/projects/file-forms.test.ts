/** However a file was saved, the result is the same, and a fix leaves it in that form. */
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { foldersUpFrom, isDependency, isWithin, normalizePath, relativePath } from "../../server/src/base/paths.ts";
import { writeAll } from "../../server/src/workspace/disk.ts";
import { config, repository } from "./repository.ts";

const source = `// Größe 😀
export interface Store {
  read(): string;
  write(text: string): void;
}
/* 😀 é */ export function show(store: Store) {
  return store.read();
}
`;
const rules = ["wide-parameter"];
const tsconfig = `{\n  // Größe 😀\n  "extends": "./bäse.json"\n}\n`;
const base = `{\n  "compilerOptions": { "baseUrl": ".", "target": "es3", "strict": true, "lib": ["es2020"] }\n}\n`;
const settings = `{\n  // 😀\n  "preset": "strict"\n}\n`;

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
const forms: Record<string, (text: string) => Buffer> = {
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "one CRLF among LFs": (text) => Buffer.from(text.replace("\n", "\r\n")),
  "one LF among CRLFs": (text) => Buffer.from(text.replaceAll("\n", "\r\n").replace("\r\n", "\n")),
  "UTF-16 LE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "UTF-16 BE": (text) => utf16(text).swap16(),
  tabs: (text) => Buffer.from(text.replace(/^ {2}/gm, "\t")),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

function fixed(form: (text: string) => Buffer, name = "a.ts") {
  const box = repository({
    [name]: form(source),
    "tsconfig.json": form(tsconfig),
    "bäse.json": form(base),
    "tacit.json": form(settings),
  });
  const { findings, problems } = box.check({ rules });
  const { rewrites, unfixed } = box.analysis.fixAll([box.file(name)], false);
  writeAll(rewrites);
  return {
    starts: findings.map(({ range }) => range.start),
    problems,
    unfixed,
    bytes: fs.readFileSync(box.file(name)),
  };
}

describe("a source, its configs and tacit.json", () => {
  const place = [{ line: 5, character: source.split("\n")[5]!.indexOf("store") }];
  const after = source
    .replace("/* 😀", "export interface StoreReader {\n  read(): string;\n}\n\n/* 😀")
    .replace(": Store)", ": StoreReader)");

  it.each(Object.entries(forms))("with %s", (_, form) => {
    const { starts, problems, bytes } = fixed(form);
    expect([starts, problems]).toEqual([place, []]);
    expect(bytes.toString("latin1")).toBe(form(after).toString("latin1"));
  });

  it.each(["my files/a b.ts", "c#/100%25 [id].ts", "é/e\u0301 😀.ts", "(group)/$a&'b'.ts", `${"n".repeat(250)}.ts`])(
    "at %s",
    (name) => {
      expect(fixed((text) => Buffer.from(text), name).bytes.toString()).toBe(after);
    },
  );

  it("in a legacy code page gives the finding, refuses the fix, and keeps the bytes", () => {
    const form = (text: string) =>
      Buffer.from(text.replaceAll("😀", "ÿþ"), text.includes("extends") ? "utf8" : "latin1");
    const { starts, unfixed, bytes } = fixed(form);
    expect(starts).toEqual(place);
    expect(unfixed.map(({ reason }) => reason)).toEqual([
      expect.stringContaining("bytes that are not valid in its encoding"),
    ]);
    expect(bytes).toEqual(form(source));
  });
});

describe("UTF-16 without its mark", () => {
  it("is named as the reason that a source is skipped", () => {
    const box = repository({ "a.ts": Buffer.from(source, "utf16le") });
    expect(box.check().problems).toEqual([
      { file: box.file("a.ts"), message: expect.stringContaining("save it as UTF-8") },
    ]);
  });

  it.each(["tsconfig.json", "tacit.json"])("ends the run in %s", (name) => {
    const box = repository({ "a.ts": source, [name]: Buffer.from(config({}), "utf16le") });
    expect(() => box.check()).toThrow(`${name}: its encoding cannot be told. Save it as UTF-8.`);
  });
});

describe("Windows paths", () => {
  const normal = (file: string) => normalizePath(file, path.win32);

  it.each([
    ["c:\\Work\\app\\a.ts", "C:/Work/app/a.ts"],
    ["C:/Work\\lib/..\\app//a.ts", "C:/Work/app/a.ts"],
    ["d:\\Work\\", "D:/Work"],
    ["c:\\", "C:/"],
    ["\\\\server\\share\\a.ts", "//server/share/a.ts"],
  ])("%s has one form", (given, expected) => {
    expect([normal(given), normal(expected)]).toEqual([expected, expected]);
  });

  it("are shown with forward slashes, and whole on another drive", () => {
    expect(relativePath("c:\\Work", "C:/Work/src/a.ts", path.win32)).toBe("src/a.ts");
    expect(relativePath("C:/Work", "D:/Other/a.ts", path.win32)).toBe("D:/Other/a.ts");
  });

  it("lead up to a drive or a share, and no further", () => {
    expect([...foldersUpFrom(normal("c:\\Work\\src"), path.win32)]).toEqual(["C:/Work/src", "C:/Work", "C:/"]);
    expect([...foldersUpFrom(normal("\\\\server\\share\\src"), path.win32)]).toEqual([
      "//server/share/src",
      "//server/share/",
    ]);
  });

  it("lie within their own drive and folder only", () => {
    const file = normal("c:\\Work\\node_modules\\a.ts");
    expect(["C:\\", "C:\\Work", "C:\\Wor", "D:\\Work"].map((folder) => isWithin(normal(folder), file))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(isDependency(file)).toBe(true);
  });
});
