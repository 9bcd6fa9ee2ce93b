import type { Node, SourceFile } from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { type FileChange, type TextEdit, applyEdits } from "../base/text-edits.ts";
import type { Model } from "../model/model.ts";
import { rangeIn } from "../syntax/locations.ts";
import { type Comment, commentsBetween, withInlineComments, commentWords } from "./comments.ts";
import { type ImportRequest, importEdits } from "./imports.ts";
import { styleOf } from "./style.ts";

/** The edit cannot be made. The message tells the user why. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  /** @param files where the obstacle arose, if that is known */
  constructor(
    reason: string,
    readonly files: readonly string[] = [],
  ) {
    super(reason);
  }
}

/** Returns a refusal in place of throwing it. */
export function orRefusal<Result>(run: () => Result): Result | Refusal {
  try {
    return run();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

interface FileDraft {
  readonly file: SourceFile;
  readonly edits: TextEdit[];
  readonly imports: ImportRequest[];
  /** Where the comments start that may go, because the code that they describe does. */
  readonly discarded: Set<number>;
  /** New names in the file, each with what it stands for, so that two drafts can share one or see a clash. */
  readonly names: Map<string, string>;
}

/** An edit in the making, across files. Imports are worked out last, so drafts that need the same ones can merge. */
export class Draft {
  /** A new name that the user may want to change. */
  cursor: { readonly file: string; readonly name: string } | undefined;
  private readonly files = new Map<string, FileDraft>();

  constructor(readonly model: Model) {}

  /** Drafts that do not conflict, as one. */
  static merge(drafts: readonly Draft[]): Draft | undefined {
    const merged = drafts[0] && new Draft(drafts[0].model);
    for (const draft of drafts) merged?.absorb(draft);
    return merged;
  }

  apply(fix: { readonly obstacle?: string; build(draft: Draft): void }): this {
    if (fix.obstacle !== undefined) throw new Refusal(fix.obstacle);
    fix.build(this);
    return this;
  }

  replace(node: Node, text: string): void {
    this.replaceRange(node.getSourceFile(), node.getStart(), node.end, text);
  }

  insert(file: SourceFile, at: number, text: string): void {
    this.replaceRange(file, at, at, text);
  }

  /** Line breaks in `text` become the file's. Insertions at one place keep their order. */
  replaceRange(file: SourceFile, start: number, end: number, text: string): void {
    this.of(file).edits.push({ start, end, text: text.replace(/\r\n?|\n/g, styleOf(file).newline) });
  }

  /** Lets these comments go. The verifier refuses an edit that drops any other. */
  discard(file: SourceFile, comments: readonly Comment[]): void {
    for (const { pos } of comments) this.of(file).discarded.add(pos);
  }

  /** A comment that one of the draft's changes removes, and that is neither discarded nor written again. */
  lostComment({ file, edits }: FileChange, all: readonly FileChange[]): Comment | undefined {
    const draft = this.files.get(file);
    const isLost =
      draft &&
      lossTest(
        draft,
        all.flatMap((change) => change.edits),
      );
    return isLost && edits.flatMap(({ start, end }) => commentsBetween(draft.file, start, end)).find(isLost);
  }

  addImport(file: SourceFile, request: ImportRequest): void {
    this.of(file).imports.push(request);
    this.claim(file, request.local, `${request.specifier}#${request.name}`);
  }

  claim(file: SourceFile, name: string, meaning: string): void {
    this.of(file).names.set(name, meaning);
  }

  claimOn(file: SourceFile, name: string): string | undefined {
    return this.files.get(file.fileName)?.names.get(name);
  }

  conflictsWith(other: Draft): boolean {
    return [...other.files].some(([name, theirs]) => {
      const mine = this.files.get(name);
      if (!mine) return false;
      const clashes = [...theirs.names].some(([claimed, meaning]) => (mine.names.get(claimed) ?? meaning) !== meaning);
      return (
        clashes ||
        mine.edits.some((a) =>
          theirs.edits.some((b) => editKey(a) !== editKey(b) && a.start <= b.end && b.start <= a.end),
        )
      );
    });
  }

  /** Takes in a draft that does not conflict with this one. */
  absorb(other: Draft): void {
    for (const { file, edits, imports, names, discarded } of other.files.values()) {
      const mine = this.of(file);
      mine.edits.push(...edits);
      mine.imports.push(...imports);
      for (const pos of discarded) mine.discarded.add(pos);
      for (const [name, meaning] of names) mine.names.set(name, meaning);
    }
  }

  changes(): FileChange[] {
    const everyEdit = [...this.files.values()].flatMap(({ edits }) => edits);
    return [...this.files.values()].flatMap((draft) => {
      const { file, edits, imports } = draft;
      const own = uniqueBy(edits, editKey);
      const ofImports = importEdits(file, imports, own, this.model.project.options);
      // An import that loses its whole line takes that line's comment along.
      for (const { start, end, text } of ofImports)
        if (text === "" && file.text[end - 1] === "\n") this.discard(file, commentsBetween(file, start, end));
      const all = [...ofImports, ...own];
      const joined = joinEdits(
        all.sort((a, b) => a.start - b.start || a.end - b.end),
        file,
      ).map((edit) => withInlineComments(file, edit, lossTest(draft, everyEdit)));
      const after = applyEdits(file.text, joined);
      const ranged = joined.map((edit) => ({ ...edit, range: rangeIn(file, edit.start, edit.end) }));
      return after === file.text ? [] : [{ file: file.fileName, before: file.text, after, edits: ranged }];
    });
  }

  private of(file: SourceFile): FileDraft {
    let draft = this.files.get(file.fileName);
    if (!draft)
      this.files.set(file.fileName, (draft = { file, edits: [], imports: [], discarded: new Set(), names: new Map() }));
    return draft;
  }
}

function editKey({ start, end, text }: TextEdit): string {
  return `${start}:${end}:${text}`;
}

/** Makes one edit of those that touch, since editors differ on the order of edits at one place. */
function joinEdits(sorted: readonly TextEdit[], file: SourceFile): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of sorted) {
    const last = joined.at(-1);
    if (!last || last.end < edit.start) joined.push(edit);
    else if (last.end === edit.start || (last.text === "" && edit.text === "")) {
      joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, edit.end), text: last.text + edit.text };
    } else throw new Refusal(`Two parts of the edit overlap in ${file.fileName}.`);
  }
  return joined;
}

function lossTest({ discarded }: FileDraft, edits: readonly TextEdit[]): (comment: Comment) => boolean {
  const isWritten = (words: string): boolean =>
    edits.some(({ text }) => /\/[/*]/.test(text) && commentWords(text).includes(words));
  return ({ pos, words }) => words !== "" && !discarded.has(pos) && !isWritten(words);
}
