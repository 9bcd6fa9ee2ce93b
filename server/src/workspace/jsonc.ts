import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { InputError } from "../base/errors.ts";
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { lineStartsOf, positionAt } from "../base/locations.ts";
import { readText } from "./encoding.ts";

/** Parses a configuration file: JSON with comments and trailing commas, holding an object or nothing. */
export function parseJsonc(text: string, file: string): JsonObject {
  if (text.includes("\0")) throw new InputError(`${file}: its encoding cannot be told. Save it as UTF-8.`);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    throw new InputError(`${file}: the JSON is nested too deeply.`);
  }
  const [error] = errors;
  if (error) {
    const { line, character } = positionAt(lineStartsOf(text), error.offset);
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
    throw new InputError(`${file}:${line + 1}:${character + 1}: invalid JSON: ${cause.toLowerCase()}.`);
  }
  if (value === undefined) return {};
  if (!isJsonObject(value)) throw new InputError(`${file}: expected a JSON object.`);
  return value;
}

/** For files that only add knowledge, such as a package.json: one that is missing or broken says nothing. */
export function readJsonIfValid(file: string): JsonObject | undefined {
  const text = readText(file);
  try {
    return text === undefined ? undefined : parseJsonc(text, file);
  } catch {
    return undefined;
  }
}
