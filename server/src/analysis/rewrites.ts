import { lineStartsOf, positionAt } from "../base/locations.ts";
import { type FileChange, editBetween } from "../base/text-edits.ts";

/** A file's new text as one edit, of whole lines, so that it never parts a CRLF or a surrogate pair. */
export function changeBetween({ file, before, after }: Pick<FileChange, "file" | "before" | "after">): FileChange {
  const lines = lineStartsOf(before);
  const narrow = editBetween(before, after);
  const start = lines.findLast((line) => line <= narrow.start) ?? 0;
  const end = lines.find((line) => line > narrow.end) ?? before.length;
  const text = after.slice(start, after.length - (before.length - end));
  const range = { start: positionAt(lines, start), end: positionAt(lines, end) };
  return { file, before, after, edits: [{ start, end, text, range }] };
}
