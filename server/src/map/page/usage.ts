/** The usage matrix: consumers against members, with the proposed split as blocks. */
import { shownPlace, type MapEntry } from "../data.ts";
import { matrixOf, type Band, type Row } from "../matrix.ts";
import { button, html } from "./elements.ts";
import type { Editor } from "./source.ts";

const rowsAtFirst = 40;

export function usageSection(entry: MapEntry, editor: Editor | undefined, mostRows = rowsAtFirst): HTMLElement {
  const { subject, parts, consumers } = entry;
  const { bands, rows, silent } = matrixOf(entry, mostRows);
  const names = new Intl.ListFormat("en").format(parts.map(({ name }) => name));
  const shown = rows.slice(0, mostRows);
  const count = consumers.length - silent.length;
  const expand = (): void => {
    const whole = usageSection(entry, editor, Infinity);
    section.replaceWith(whole);
    whole.querySelector<HTMLElement>(".frame")?.focus({ preventScroll: true });
  };
  const unseen = silent.filter(({ escape }) => escape !== undefined).length;
  const notes = [
    rows.length > 0 && "● uses it",
    rows.some(({ consumer }) => consumer.escape !== undefined) && "○ may use it, since the value goes out of sight",
    consumers.length === 0 && `No parameter, field or variable has the type ${subject.name}.`,
    unseen > 0 && `Not listed: ${unseen} whose uses are all out of sight`,
    silent.length > unseen && `Not listed: ${silent.length - unseen} using no member`,
  ];
  const section: HTMLElement = html(
    "section",
    { class: "usage", "aria-label": "Usage" },
    html(
      "div",
      { class: "heading" },
      html("h2", {}, "Who uses what"),
      parts.length > 0 && html("span", {}, `Usage suggests a split into ${names}.`),
      parts.length > 0 && editor && button({ class: "primary" }, () => editor.split(subject), "Preview the split"),
    ),
    rows.length > 0 && html("div", { class: "frame", tabindex: 0 }, table(bands, shown, editor)),
    html("ul", { class: "legend" }, ...notes.map((note) => note && html("li", {}, note))),
    shown.length < count && button({ class: "plain" }, expand, `Give each of the ${count} consumers a row`),
  );
  return section;
}

function table(bands: readonly Band[], rows: readonly Row[], editor: Editor | undefined): HTMLElement {
  const hasParts = bands.some(({ part }) => part !== undefined);
  const partHeads = bands.map(({ part, members }) =>
    html(
      "th",
      { scope: "colgroup", colspan: members.length, class: part === undefined ? "rest" : "part" },
      part ?? "stays",
    ),
  );
  const isUpright = bands.flatMap(({ members }) => members).join("   ").length <= 70;
  const memberHeads = bands.flatMap(({ members }) =>
    members.map((member, index) =>
      html("th", { scope: "col", title: member, class: index === 0 ? "first" : undefined }, html("span", {}, member)),
    ),
  );
  const body = rows.map((row, index) =>
    html(
      "tr",
      {},
      rowHead(row, editor),
      ...bands.flatMap((band) => cells(band, row, rows[index - 1], rows[index + 1])),
    ),
  );
  return html(
    "table",
    { class: isUpright ? undefined : "turned" },
    html("thead", {}, hasParts && html("tr", {}, html("td"), ...partHeads), html("tr", {}, html("td"), ...memberHeads)),
    html("tbody", {}, ...body),
  );
}

function rowHead({ consumer, others }: Row, editor: Editor | undefined): HTMLElement {
  const title = [consumer.name, shownPlace(consumer), consumer.escape].filter(Boolean).join("\n");
  const name = editor ? button({ class: "link" }, () => editor.open(consumer), consumer.name) : consumer.name;
  const detail = others > 0 ? `and ${others} more` : shownPlace(consumer).replace(/.*\//, "");
  return html("th", { scope: "row", title }, name, " ", html("span", { class: "detail" }, detail));
}

function cells({ part, members }: Band, row: Row, above: Row | undefined, below: Row | undefined): HTMLElement[] {
  const takes = (other: Row | undefined): boolean => part !== undefined && other?.parts.includes(part) === true;
  const block = takes(row) ? ["block", !takes(above) && "top", !takes(below) && "bottom"] : [];
  return members.map((member, index) => {
    const classes = [...block, index === 0 && "first", index === members.length - 1 && "last"]
      .filter(Boolean)
      .join(" ");
    if (row.consumer.members.includes(member)) return html("td", { class: classes, "aria-label": "uses" }, "●");
    const mayUse = row.consumer.escape !== undefined;
    return html("td", { class: `${classes} detail`, "aria-label": mayUse ? "may use" : undefined }, mayUse && "○");
  });
}
