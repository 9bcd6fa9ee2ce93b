import { isIdentifierPart } from "typescript/ast";

/** Hashes the name that a range ends in, since a node's range starts with the space and comments before it. */
export function hashOfName(text: string, pos = 0, end = text.length): number {
  let hash = 0;
  for (let at = end - 1; at >= pos; at--) {
    const code = text.charCodeAt(at);
    if (!isNamePart(code)) break;
    hash = (Math.imul(hash, 8191) + code) & 0x3fffffff;
  }
  return hash;
}

export function isNamePart(code: number): boolean {
  const isLowerCase = code >= 0x61 && code <= 0x7a;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return isLowerCase || code === 0x23 || isSurrogate || isIdentifierPart(code);
}
