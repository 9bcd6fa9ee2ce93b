/** What a class depends on, and how much of each it uses. */
import type { MapDependency, MapType } from "../data.ts";
import { button, html } from "./elements.ts";

export function dependencySection(dependencies: readonly MapDependency[], show: (type: MapType) => void): HTMLElement {
  const items = dependencies.map((dependency) => {
    const { name, used, memberCount } = dependency;
    return html(
      "li",
      {},
      button({ class: "link" }, () => show(dependency), name),
      ` ${used.length} of ${memberCount} `,
      html("span", { class: "detail" }, used.join(", ")),
    );
  });
  return html(
    "section",
    { class: "usage", "aria-label": "Dependencies" },
    html("div", { class: "heading" }, html("h2", {}, "What it depends on")),
    html("ul", {}, ...items),
  );
}
