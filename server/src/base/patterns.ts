/** A pattern for an identifier's text, in which only `$` would mean something else. */
export function patternOf(name: string): string {
  return name.replaceAll("$", "\\$&");
}
