export const namespaceImport = /\bimport\s*\*\s*as\s+([\w$]+)\s+from\s*(["']).*?\2/g;

export function blanked(statement: string): string {
  return statement.replace(/\*(\s*)as/, "\f$1\f\v");
}

/** The user's text, from one that the compiler was given. */
export function restored(text: string): string {
  return text.includes("\f\v") ? text.replace(/(?<=\bimport\s*)\f(\s*?)\f\v/g, "*$1as") : text;
}
