/** Lets the user arrange and name the parts of a split, and then previews it. */
import { QuickPickItemKind, window, type QuickPickItem } from "vscode";
import type { Location } from "vscode-languageclient";
import { messageOf } from "../../server/src/base/errors.ts";
import { type SplitOutlineResult, splitOutlineMethod } from "../../server/src/lsp/extensions.ts";
import type { Refactorings } from "./refactorings.ts";
import type { Server } from "./server.ts";

type Parts = SplitOutlineResult["parts"];
type Part = Parts[number];
type Splitter = Pick<Refactorings, "offeredAt" | "apply">;

interface Step extends QuickPickItem {
  /** Asks for one change, and gives the parts as they then are. */
  readonly change?: () => Promise<Parts>;
}

/** Without a place, it takes the type at the cursor. */
export async function chooseSplit(
  server: Pick<Server, "request" | "running">,
  refactorings: Splitter,
  place: Location | undefined,
): Promise<void> {
  try {
    const editor = window.activeTextEditor;
    const converter = (await server.running()).code2ProtocolConverter;
    const at =
      place ?? (editor && { uri: converter.asUri(editor.document.uri), range: converter.asRange(editor.selection) });
    const outline = at && (await server.request<SplitOutlineResult | null>(splitOutlineMethod, at));
    if (!outline) throw new Error("Put the cursor in an interface or class that has members of its own.");
    await arrange(outline, refactorings);
  } catch (error) {
    void window.showWarningMessage(`Tacit: ${messageOf(error)}`);
  }
}

async function arrange(outline: SplitOutlineResult, refactorings: Splitter): Promise<void> {
  const title = `Split ${outline.subject.name}`;
  let { parts } = outline;
  let obstacle: string | undefined;
  for (;;) {
    const placeHolder = obstacle ?? (parts.length > 0 ? "Change the parts, or preview the split" : "Add a part");
    const step = await window.showQuickPick(stepsFor(outline, parts), { title, placeHolder, ignoreFocusOut: true });
    if (!step) return;
    if (step.change) {
      [parts, obstacle] = [await step.change(), undefined];
      continue;
    }
    const { uri, range } = outline.subject.location;
    const offers = await refactorings.offeredAt(uri, range.start, parts);
    const possible = offers.flatMap((offer) =>
      offer.action.disabled ? [] : [{ label: plain(offer.action.title), offer }],
    );
    if (possible.length === 0) {
      obstacle =
        offers[0]?.action.disabled?.reason ?? `${outline.subject.name} has changed, and can no longer be split.`;
      continue;
    }
    const chosen =
      possible.length === 1
        ? possible[0]
        : await window.showQuickPick(possible, {
            title,
            placeHolder: "Choose what happens to its consumers",
            ignoreFocusOut: true,
          });
    if (chosen) return refactorings.apply(chosen.offer);
  }
}

function stepsFor(outline: SplitOutlineResult, parts: Parts): Step[] {
  const labels = (isListed: (key: string) => boolean): string =>
    plain(outline.members.flatMap(({ key, label }) => (isListed(key) ? [label] : [])).join(", "));
  const separator = (label: string): Step => ({ label, kind: QuickPickItemKind.Separator });
  const staying = labels((key) => !parts.some(({ members }) => members.includes(key)));
  const preview = {
    label: "$(diff) Preview the split",
    detail: staying ? `In no part: ${staying}` : "Every member is in a part",
  };
  return [
    ...(parts.length > 0 ? [preview] : []),
    ...parts.flatMap((part): Step[] => [
      separator(part.name),
      {
        label: `$(checklist) Choose the members of ${part.name}`,
        detail: labels((key) => part.members.includes(key)),
        change: () => withMembersChosen(outline, parts, part),
      },
      {
        label: `$(edit) Rename ${part.name}`,
        async change() {
          const name = await askName(parts, part);
          return parts.map((each) => (each === part && name !== undefined ? { ...part, name } : each));
        },
      },
    ]),
    separator(""),
    {
      label: "$(add) Add a part",
      async change() {
        const name = await askName(parts, undefined);
        if (name === undefined) return parts;
        const part = { name, members: [] };
        return withMembersChosen(outline, [...parts, part], part);
      },
    },
  ];
}

/** A ticked member leaves the part that had it, and a part without members goes. */
async function withMembersChosen({ members }: SplitOutlineResult, parts: Parts, part: Part): Promise<Parts> {
  const items = members.map(({ key, label }) => {
    const holder = parts.find((each) => each.members.includes(key));
    return {
      key,
      label: plain(label),
      picked: holder === part,
      description: holder && holder !== part ? `in ${holder.name}` : "",
    };
  });
  const ticked = await window.showQuickPick(items, {
    title: `Members of ${part.name}`,
    placeHolder: "Tick a member to move it here. Untick all to drop the part",
    canPickMany: true,
    ignoreFocusOut: true,
  });
  const keys = ticked?.map(({ key }) => key) ?? part.members;
  return parts
    .map((each) => ({ ...each, members: each === part ? keys : each.members.filter((key) => !keys.includes(key)) }))
    .filter((each) => each.members.length > 0);
}

/** The server says later whether the name is free in its file. */
async function askName(parts: Parts, renamed: Part | undefined): Promise<string | undefined> {
  return window.showInputBox({
    title: renamed ? `Rename ${renamed.name}` : "Name the new part",
    value: renamed?.name ?? "",
    ignoreFocusOut: true,
    validateInput(name) {
      if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return "Write an identifier.";
      return parts.some((part) => part !== renamed && part.name === name) ? "Another part has this name." : undefined;
    },
  });
}

/** A picker would draw `$(name)` as an icon. */
function plain(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}
