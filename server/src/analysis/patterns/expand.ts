/** The part of the snippet syntax that patterns use: `${1:default}`, its `$1` mirrors, and escapes. */
const token = /\\([$\\}])|\$\{(\d+):([^}]*)\}|\$(\d+)/g;

/** A pattern's body as an editor inserts it, indented with two spaces. `type` stands in for the user at each tab stop. */
export function expand(body: string, type: (placeholder: string) => string = (placeholder) => placeholder): string {
  const values = new Map([["0", ""]]);
  for (const [, , stop, placeholder = ""] of body.matchAll(token)) {
    if (stop === undefined) continue;
    if (values.has(stop)) throw new Error(`Tab stop ${stop} has two defaults.`);
    values.set(stop, type(placeholder));
  }
  return body
    .replaceAll("\t", "  ")
    .replaceAll(token, (_, escaped?: string, stop?: string, __?: string, mirror?: string) => {
      const value = escaped ?? values.get(stop ?? mirror ?? "");
      if (value === undefined) throw new Error(`Tab stop ${mirror} has no default.`);
      return value;
    });
}
