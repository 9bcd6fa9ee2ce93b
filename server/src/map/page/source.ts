/** Where the page gets its facts: from itself, or from the editor around it. */
import { keyOfPlace, type MapData, type MapEntry, type MapIndex, type MapType, type Place } from "../data.ts";
import type { Answer, EditorMessage, PageMessage } from "../messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

export interface Editor {
  open(place: Place): void;
  split(type: MapType): void;
}

export interface Source {
  index(): Promise<MapIndex>;
  /** A brief entry may lack what an overview does not draw. */
  entries(types: readonly MapType[], detail: "brief" | "full"): Promise<readonly MapEntry[]>;
  readonly editor?: Editor;
}

export function embeddedSource(data: MapData): Source {
  const byPlace = new Map(data.entries.map((entry) => [keyOfPlace(entry.subject), entry]));
  const entryOf = (type: MapType): MapEntry | undefined => {
    const isIt = ({ subject }: MapEntry): boolean => subject.name === type.name && subject.path === type.path;
    const placed = byPlace.get(keyOfPlace(type));
    // A reload may find the page written anew, with the type on another line.
    return placed && isIt(placed) ? placed : data.entries.find(isIt);
  };
  return {
    index: () => Promise.resolve(data),
    entries: (types) => Promise.resolve(types.flatMap((type) => entryOf(type) ?? [])),
  };
}

export function editorSource(hear: (news: Exclude<EditorMessage, Answer>) => void): Source {
  const editor = acquireVsCodeApi();
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  window.addEventListener("message", ({ data }: MessageEvent<EditorMessage>) => {
    if (!("id" in data)) return hear(data);
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  });
  const ask = (question: PageMessage & { readonly id: number }): Promise<Answer> =>
    new Promise((resolve) => {
      waiting.set(question.id, resolve);
      editor.postMessage(question);
    });
  const failure = (answer: Answer): Error => new Error(answer.kind === "failed" ? answer.message : "No answer came.");
  return {
    async index() {
      const answer = await ask({ kind: "index", id: ++lastId });
      if (answer.kind !== "index") throw failure(answer);
      return answer.index;
    },
    async entries(types, detail) {
      const answer = await ask({ kind: "entries", id: ++lastId, types, brief: detail === "brief" });
      if (answer.kind !== "entries") throw failure(answer);
      return answer.entries;
    },
    editor: {
      open: (place) => editor.postMessage({ kind: "open", place }),
      split: (type) => editor.postMessage({ kind: "split", type }),
    },
  };
}
