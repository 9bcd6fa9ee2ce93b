import { StatusBarAlignment, ThemeColor, window, type Disposable } from "vscode";
import { documentLanguages, type Status } from "../../server/src/lsp/extensions.ts";

const shownMessages = 5;

const icons: Record<Status["health"], string> = { ok: "symbol-interface", warning: "warning", error: "error" };

/** Tacit's item in the status bar, shown while a TypeScript file is active. A click opens the log. */
export class StatusItem implements Disposable {
  readonly #item = window.createStatusBarItem("tacit.status", StatusBarAlignment.Right);
  readonly #subscription = window.onDidChangeActiveTextEditor(() => this.#updateVisibility());

  constructor() {
    this.#item.name = "Tacit";
    this.#item.command = "tacit.showOutput";
    this.show("starting");
  }

  show(status: Status | "starting" | "stopped"): void {
    if (status === "starting") return this.#render("sync~spin", "Tacit is starting.", false);
    if (status === "stopped") return this.#render("circle-slash", 'Tacit has stopped. Run "Tacit: Restart".', true);

    const { busy, health, messages } = status;
    const lines = messages.slice(0, shownMessages);
    if (messages.length > lines.length) lines.push(`…and ${messages.length - lines.length} more in the log.`);
    const summary = lines.join("\n") || (busy ? "Tacit is analysing." : "Tacit is ready.");
    this.#render(busy ? "sync~spin" : icons[health], summary, health === "error");
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#item.dispose();
  }

  #render(icon: string, summary: string, isError: boolean): void {
    this.#item.text = `$(${icon}) Tacit`;
    // A plain string, so that nothing in the user's paths or names is read as Markdown.
    this.#item.tooltip = summary;
    this.#item.accessibilityInformation = { label: summary };
    this.#item.backgroundColor = isError ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    this.#updateVisibility();
  }

  #updateVisibility(): void {
    const document = window.activeTextEditor?.document;
    // The log counts as an editor, and the item should not vanish when it is clicked.
    if (document?.uri.scheme === "output") return;
    if (document && documentLanguages.includes(document.languageId)) this.#item.show();
    else this.#item.hide();
  }
}
