/** The page: an overview or one type in focus, and the way back. */
import { shownPlace, type MapEntry, type MapIndex, type MapType } from "../data.ts";
import { focusOf, overviewOf, starsOf, type GraphNode } from "../graph.ts";
import { dependencySection } from "./dependencies.ts";
import { drawGraph, legend } from "./drawing.ts";
import { badge, button, html } from "./elements.ts";
import { Search } from "./search.ts";
import type { Source } from "./source.ts";
import type { Trail, View } from "./trail.ts";
import { usageSection } from "./usage.ts";

const sizes = { overview: 6, neighboursInOverview: 3, focus: 8, moreInFocus: 40 } as const;

export class MapView {
  readonly #search = new Search((type) => this.show(type));
  readonly #back = button({ class: "plain", disabled: "" }, () => this.#goBack(), "Back");
  readonly #status = html("span", { class: "detail", role: "status" });
  readonly #main = html("main");
  #index: Promise<MapIndex> | undefined;
  #renders = 0;
  #drawn = "";

  constructor(
    private readonly source: Source,
    private readonly trail: Trail,
  ) {
    const overview = button({ class: "plain" }, () => this.show(undefined), "Overview");
    document.body.append(html("header", {}, this.#back, overview, this.#search.element, this.#status), this.#main);
    document.addEventListener("keydown", (event) => {
      if (event.target === this.#search.input || (event.key !== "/" && event.key !== "Backspace")) return;
      event.preventDefault();
      if (event.key === "/") this.#search.input.focus();
      else this.#goBack();
    });
  }

  /** Focuses on a type, or without one shows the overview. */
  show(focus: MapType | undefined): void {
    this.trail.push({ focus, size: focus ? sizes.focus : sizes.overview });
    this.arrive();
  }

  /** Shows where the trail is now. */
  arrive(): void {
    void this.#render("moved");
  }

  /** The code has changed. What is shown stays until there is something else to show. */
  refresh(): void {
    this.#index = undefined;
    void this.#render("stayed");
  }

  #goBack(): void {
    if (this.trail.canGoBack) this.trail.goBack();
  }

  #showMore(view: View, more: number): void {
    this.trail.replace({ ...view, size: view.size + more });
    void this.#render("stayed");
  }

  #loadIndex(): Promise<MapIndex> {
    if (this.#index) return this.#index;
    this.#index = this.source.index();
    this.#index.then(
      ({ types }) => this.#search.setTypes(types),
      () => (this.#index = undefined),
    );
    return this.#index;
  }

  async #render(user: "moved" | "stayed"): Promise<void> {
    const view = this.trail.current;
    if (!view) return;
    const render = ++this.#renders;
    this.#back.disabled = !this.trail.canGoBack;
    this.#setBusy(true);
    const draw = await this.#prepare(view).catch((error: unknown) => ({
      facts: String(error),
      paint: () =>
        this.#showNotice("The map could not be drawn", error instanceof Error ? error.message : String(error)),
    }));
    if (render !== this.#renders) return;
    const drawn = JSON.stringify([view.size, draw.facts]);
    const hadKeyboard = user === "moved" || (document.hasFocus() && this.#main.contains(document.activeElement));
    if (drawn !== this.#drawn || user === "moved") {
      const { scrollTop } = this.#main;
      draw.paint();
      this.#main.scrollTop = user === "moved" ? 0 : scrollTop;
      if (hadKeyboard && document.hasFocus())
        this.#main.querySelector<HTMLElement>(".node")?.focus({ preventScroll: true });
    }
    this.#drawn = drawn;
    this.#setBusy(false);
  }

  #setBusy(busy: boolean): void {
    this.#status.textContent = busy ? "Analysing…" : "";
    this.#main.setAttribute("aria-busy", String(busy));
  }

  async #prepare(view: View): Promise<{ facts: unknown; paint: () => void }> {
    const loading = this.#loadIndex();
    if (view.focus) {
      const { name } = view.focus;
      const [entry] = await this.source.entries([view.focus], "full");
      if (entry) return { facts: entry, paint: () => this.#showFocus(view, entry) };
      const why = "It has been renamed or removed, or it belongs to a library.";
      return { facts: name, paint: () => this.#showNotice(`${name} is not on the map`, why) };
    }
    const { types, problems } = await loading;
    const interfaces = types.filter(({ kind }) => kind === "interface");
    const entries = await this.source.entries(interfaces.slice(0, view.size), "brief");
    const paint = (): void => {
      if (entries.length > 0) this.#showOverview(view, entries, interfaces.length);
      else {
        const advice = `Declare one, or put the cursor on a class or a parameter and choose Refactor to have Tacit extract one from what the code uses. Its implementers and consumers then appear here, with or without "implements".`;
        this.#showNotice("No interfaces yet", advice);
      }
      this.#main.prepend(...problems.slice(0, 3).map((problem) => html("p", { class: "problem" }, problem)));
    };
    return { facts: [entries, interfaces.length, problems], paint };
  }

  #showNotice(title: string, text: string): void {
    this.#main.replaceChildren(html("div", { class: "notice" }, html("h1", {}, title), html("p", {}, text)));
  }

  #showOverview(view: View, entries: readonly MapEntry[], total: number): void {
    const isCut = view.size < total;
    const title = isCut ? `The ${entries.length} most connected of ${total} interfaces` : "All interfaces";
    const more = (): void => this.#showMore(view, sizes.overview);
    const frame = html("div", { class: "frame", role: "group", "aria-label": "Graph" });
    this.#main.replaceChildren(
      html("div", { class: "heading" }, html("h1", {}, title), isCut && button({ class: "plain" }, more, "Show more")),
      legend(),
      frame,
    );
    const most = sizes.neighboursInOverview;
    drawGraph(frame, overviewOf(entries, most), starsOf(entries, most), (node) => this.#activate(node));
  }

  #showFocus(view: View, entry: MapEntry): void {
    const { subject } = entry;
    const { editor } = this.source;
    const place = editor
      ? button({ class: "link" }, () => editor.open(subject), shownPlace(subject))
      : html("span", { class: "detail" }, shownPlace(subject));
    const misses = [...entry.implementers, ...entry.interfaces].filter(({ relation }) => relation === "near miss");
    const frame = html("div", { class: "frame focus", role: "group", "aria-label": "Graph" });
    this.#main.replaceChildren(
      html("div", { class: "heading" }, badge(subject.kind), html("h1", {}, subject.name), place),
      legend(),
      frame,
      ...misses.map(({ name, note = "" }) => {
        const reason = note.split("`").map((part, index) => (index % 2 === 1 ? html("code", {}, part) : part));
        return html("p", {}, "Near miss, ", html("code", {}, name), ": ", ...reason);
      }),
      ...(entry.dependencies.length > 0 ? [dependencySection(entry.dependencies, (type) => this.show(type))] : []),
      ...(subject.kind === "interface" || entry.consumers.length > 0 ? [usageSection(entry, editor)] : []),
    );
    const star = focusOf(entry, view.size);
    drawGraph(frame, star, [star], (node) => {
      if (node.kind === "more") this.#showMore(view, sizes.moreInFocus);
      else if (node.kind === "type" && node.type === subject) editor?.open(subject);
      else this.#activate(node);
    });
  }

  #activate(node: GraphNode): void {
    if (node.kind !== "more") this.source.editor?.open(node.kind === "type" ? node.type : node.consumer);
    if (node.kind !== "consumer") this.show(node.type);
  }
}
