import fs from "node:fs";

/** A file's text, and what it takes to write other text in the same form. */
export interface DecodedFile {
  /** Without the byte-order mark, as the compiler counts offsets. */
  readonly text: string;
  /** False when the bytes are not valid in their encoding, so that writing the text back would change them. */
  readonly lossless: boolean;
  encode(text: string): Buffer;
}

export function decode(bytes: Buffer): DecodedFile {
  const bigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  const encoding = bigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe) ? "utf16le" : "utf8";
  const ordered = (units: Buffer): Buffer =>
    bigEndian ? Buffer.from(units.subarray(0, units.length & ~1)).swap16() : units;
  const marked = ordered(bytes).toString(encoding);
  const mark = marked.startsWith("\uFEFF") ? "\uFEFF" : "";
  const encode = (text: string): Buffer => ordered(Buffer.from(mark + text, encoding));
  const text = marked.slice(mark.length);
  return { text, lossless: encode(text).equals(bytes), encode };
}

/** `undefined` when the file cannot be read. */
export function readText(file: string): string | undefined {
  try {
    return decode(fs.readFileSync(file)).text;
  } catch {
    return undefined;
  }
}
