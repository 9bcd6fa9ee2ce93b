import { onTestFinished } from "vitest";
import { nodeAtPosition } from "../../server/src/analysis/places.ts";
import { Session } from "../../server/src/analysis/session.ts";
import { fullListAt, hoverAt } from "../../server/src/explain/hovers.ts";
import { locationOf } from "../../server/src/syntax/locations.ts";
import { sandbox } from "./sandbox.ts";

/** The hover at the `¦`, before any front end has turned its links into commands. */
export function hovering(source: Parameters<typeof sandbox>[0]) {
  const box = sandbox(source);
  const session = new Session({ checkpoint() {}, log: (message) => box.logged.push(message), compilerStarted() {} });
  onTestFinished(() => session.close());
  session.configure({ folders: [box.root] });
  const open = session.open(box.cursor.file)!;
  const node = nodeAtPosition(open, box.cursor.position);
  const markdown = (teach = true) => hoverAt(open.model, node, { teach });
  return {
    markdown,
    /** What it says about the code, as it reads. */
    facts: () => (markdown(false) ?? "").replace(/\[(`[^`]*`|show all)\]\([^)]*\)/g, "$1").replace(/\\(.)|\*\*/g, "$1"),
    /** The page that it links to. */
    concept: () => /\(tacit:page\/concepts\/(.*)\)$/.exec(markdown() ?? "")?.[1],
    /** The places behind each "show all", as `file:line`. */
    fullLists: () =>
      Array.from((markdown() ?? "").matchAll(/\[show all\]\(tacit:all\/([\w-]+)\)/g), ([, kind = ""]) =>
        fullListAt(open.model, node, kind)
          .map(locationOf)
          .map(({ file, range }) => `${box.relative(file)}:${range.start.line + 1}`),
      ),
  };
}
