/** The groups into which authors have divided a type's members, by regions and heading comments. */
import * as ts from "typescript/ast";
import { zip } from "../base/collections.ts";
import { nextLineComment } from "../base/conventions.ts";
import { fact } from "../base/facts.ts";
import { maxHeadingWords } from "../base/limits.ts";

export interface Section {
  /** The heading's words, without its decoration. */
  readonly title: string;
  /** Where the heading's comments stand. */
  readonly pos: number;
  readonly end: number;
  readonly members: readonly ts.Node[];
}

interface Heading extends Omit<Section, "members"> {
  /** A plain heading is a short comment right above a member, and so might be about that member alone. */
  readonly kind: "region" | "endregion" | "banner" | "plain";
}

const decoration = /([-=*#~_/─━═])\1{2,}/;

/** The sections of a class, interface or type literal. Members outside them are in none. */
export const sectionsOf = fact((container: ts.Node): readonly Section[] => {
  if (
    !ts.isClassLikeDeclaration(container) &&
    !ts.isInterfaceDeclaration(container) &&
    !ts.isTypeLiteralNode(container)
  )
    return [];
  const members: readonly ts.Node[] = container.members;
  const headings = members.map((member, index) => headingsAbove(member, index === 0));
  const countOf = (kind: Heading["kind"]): number => headings.flat().filter((each) => each.kind === kind).length;
  // Authors keep to one style for their main headings, and the lesser styles then mark smaller things.
  const style = (["region", "banner"] as const).find(
    (kind) => countOf(kind) >= 2 && countOf(kind) * 3 >= countOf("banner"),
  );
  const sections: (Section & { members: ts.Node[] })[] = [];
  let [isOpen, depth] = [false, 0];
  for (const [member, above] of zip(members, headings)) {
    for (const { kind, ...heading } of above) {
      if (kind === "endregion") depth = Math.max(depth - 1, 0);
      if (kind === "endregion" && depth === 0 && style !== "banner") isOpen = false;
      if (kind !== "endregion" && depth === 0 && kind === (style ?? kind)) {
        isOpen = !/^end\b|\bend$/i.test(heading.title);
        if (isOpen) sections.push({ ...heading, members: [] });
      }
      if (kind === "region" && style !== "banner") depth++;
    }
    if (isOpen) sections.at(-1)?.members.push(member);
  }
  const filled = sections.filter((section) => section.members.length > 0);
  const groups = filled.filter((section) => section.members.length > 1).length;
  // Short comments above nearly every member describe those members.
  return countOf("region") + countOf("banner") > 0 || (groups >= 2 && 2 * groups >= filled.length) ? filled : [];
});

function headingsAbove(member: ts.Node, isFirst: boolean): Heading[] {
  const { text } = member.getSourceFile();
  const blocks = commentBlocksAbove(member);
  return blocks.flatMap(({ pos, end }, index): Heading[] => {
    const comment = text.slice(pos, end);
    const [, closes, name] = /^\/[/*]+\s*#?\s*(end)?region\b(.*)/.exec(comment) ?? [];
    const lines = (name ?? comment)
      .split("\n")
      .map((line) => line.replace(/\b(?:MARK|Region|Section):|^[^\p{L}\d]+|[^\p{L}\d)]+$/gu, "").trim());
    const [title = "", ...more] = lines.filter(Boolean);
    if (name !== undefined) return [{ kind: closes ? "endregion" : "region", title, pos, end }];
    const isDetached = /\n\s*\n/.test(text.slice(end, blocks[index + 1]?.pos ?? member.getStart()));
    const isDocumentation = /^\/\*\*(?!\*)/.test(comment) && !isDetached && index === blocks.length - 1;
    const words = title.replace(/\s*(?:\(.*|[-:–—] .*)/, "");
    const isTitle =
      words !== "" &&
      words.split(/\s+/).length <= maxHeadingWords &&
      !/[;=<>{}`@]|\w\(|\b(?:TODO|FIXME|NOTE|eslint|prettier|tslint|biome|istanbul|tacit)\b/.test(
        words + (/^\W*@/.test(comment) ? "@" : ""),
      );
    if (!isTitle || isDocumentation) return [];
    if (
      decoration.test(comment.replace(/^\/\*\*|^\/\/\//, "")) ||
      /\bMARK:/.test(comment) ||
      (isDetached && more.length === 0)
    )
      return [{ kind: "banner", title: words, pos, end }];
    const standsApart = isFirst || /\n\s*\n/.test(text.slice(member.pos, pos));
    const isSentence =
      (/\.\W*$/.test(comment) && words.split(" ").length > 2) ||
      /\b(?:the|an?|is|are|if|when|this|to|should|be|not|we|it)\b/i.test(words);
    return standsApart && !isSentence && more.length === 0 ? [{ kind: "plain", title: words, pos, end }] : [];
  });
}

/** Line comments that follow one another are one block, unless one marks a region or instructs a tool. */
function commentBlocksAbove(member: ts.Node): { pos: number; end: number }[] {
  const { text } = member.getSourceFile();
  const isText = (pos: number): boolean => /^\/\/(?!\s*#?\s*(?:end)?region\b)/.test(text.slice(pos, pos + 20));
  const blocks: { pos: number; end: number }[] = [];
  for (const { pos, end } of ts.getLeadingCommentRanges(text, member.pos) ?? []) {
    const last = blocks.at(-1);
    const continues = isText(pos) && !nextLineComment.test(text.slice(pos, end));
    if (last && isText(last.pos) && continues && !/\n\s*\n/.test(text.slice(last.end, pos))) last.end = end;
    else blocks.push({ pos, end });
  }
  return blocks;
}
