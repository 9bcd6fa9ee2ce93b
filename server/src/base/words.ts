/** Small pieces of English that messages share. */

export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : noun.replace(/s$/, "se") + "s"}`;
}

/** A name or type in a plain-text message, on one line. */
export function code(text: string): string {
  return `\`${text.replace(/\s*[\r\n]\s*/g, " ")}\``;
}

/** `a`, `a and b`, `a, b and c`, `a, b, c and 4 more`. */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export function listedCode(names: Iterable<string>, most = 5): string {
  return listed([...names].map(code), most);
}
