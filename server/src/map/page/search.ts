import { shownPlace, type MapType } from "../data.ts";
import { badge, html } from "./elements.ts";

const mostResults = 50;

/** Whole names first, then beginnings, then any part of a name or a path. Ties keep their order. */
function matching(types: readonly MapType[], query: string): MapType[] {
  const wanted = query.trim().toLowerCase();
  const tests: ((name: string, path: string) => boolean)[] = [
    (name) => name === wanted,
    (name) => name.startsWith(wanted),
    (name) => name.includes(wanted),
    (_, path) => path.includes(wanted),
  ];
  return [
    ...new Set(tests.flatMap((test) => types.filter(({ name, path }) => test(name.toLowerCase(), path.toLowerCase())))),
  ];
}

/** A combobox over all types. */
export class Search {
  readonly input = html("input", {
    type: "text",
    role: "combobox",
    placeholder: "Find an interface, class or object ( / )",
    "aria-label": "Find a type",
    "aria-controls": "results",
    "aria-autocomplete": "list",
    "aria-expanded": false,
    spellcheck: false,
  });
  readonly #list = html("ul", { id: "results", role: "listbox", "aria-label": "Types", tabindex: -1, hidden: "" });
  readonly element = html("div", { class: "search" }, this.input, this.#list);
  #types: readonly MapType[] | undefined;
  #results: readonly MapType[] = [];
  #active = 0;

  constructor(private readonly choose: (type: MapType) => void) {
    for (const event of ["input", "focus", "click"]) this.input.addEventListener(event, () => this.#open());
    this.input.addEventListener("blur", () => this.#setOpen(false));
    this.input.addEventListener("keydown", (event) => this.#press(event));
    // The input must keep the focus, or the list would close before a click lands.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  setTypes(types: readonly MapType[]): void {
    this.#types = types;
    if (!this.#list.hidden) this.#open();
  }

  #open(): void {
    const all = matching(this.#types ?? [], this.input.value);
    this.#results = all.slice(0, mostResults);
    const options = this.#results.map((type, index) => {
      const place = html("span", { class: "detail" }, shownPlace(type));
      const option = html("li", { role: "option", id: `result-${index}` }, badge(type.kind), type.name, place);
      option.addEventListener("click", () => this.#pick(type));
      return option;
    });
    const none = this.#types ? "No type matches." : "Loading…";
    const note = all.length === 0 ? none : all.length > mostResults && `${all.length - mostResults} more; keep typing.`;
    this.#list.replaceChildren(
      ...options,
      ...(note ? [html("li", { role: "presentation", class: "detail" }, note)] : []),
    );
    this.#setOpen(true);
    this.#activate(0);
  }

  #setOpen(open: boolean): void {
    this.#list.hidden = !open;
    this.input.setAttribute("aria-expanded", String(open));
  }

  #activate(index: number): void {
    this.#active = index;
    for (const [at, option] of this.#list.querySelectorAll("[role=option]").entries()) {
      option.setAttribute("aria-selected", String(at === index));
      if (at === index) option.scrollIntoView({ block: "nearest" });
    }
    this.input.setAttribute("aria-activedescendant", `result-${index}`);
  }

  #press(event: KeyboardEvent): void {
    const { key } = event;
    const { length } = this.#results;
    const chosen = this.#results[this.#active];
    if (key === "Escape") this.input.blur();
    else if (key === "Enter" && chosen) this.#pick(chosen);
    else if (key === "ArrowDown" && length > 0) this.#activate((this.#active + 1) % length);
    else if (key === "ArrowUp" && length > 0) this.#activate((this.#active + length - 1) % length);
    else return;
    event.preventDefault();
  }

  #pick(type: MapType): void {
    this.input.value = "";
    this.input.blur();
    this.choose(type);
  }
}
