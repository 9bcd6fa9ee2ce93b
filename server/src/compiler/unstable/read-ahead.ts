/** The API sends a request and waits, so Tacit and the compiler take turns. Sending requests early lets both work. */
import type { API } from "typescript/sync";
import { privatePart } from "./private-api.ts";

interface Channel {
  writeTuple(type: number, method: Buffer, payload: string | Uint8Array): void;
  readTuple(): void;
}

/** So few requests fit in any pipe, so that sending them never waits for the compiler, which may be waiting for Tacit. */
const mostBytesAhead = 4000;
const mostFilesAhead = 32;
/** After an edit, nearly all files are held already, and one that is fetched says nothing of the next. */
const shortestStreak = 3;

function isChannel(value: unknown): value is Channel {
  return typeof value === "object" && value !== null && ["writeTuple", "readTuple"].every((name) => name in value);
}

/**
 * Runs work that is expected to fetch these files in order, with the next requests sent early. It may skip some, and ask
 * anything else in between.
 */
export function readingAhead<Result>(api: API | undefined, names: readonly string[], work: () => Result): Result {
  const channel = api && privatePart(api, "client", "channel");
  // A named pipe on Windows may hold nothing at all.
  if (!isChannel(channel) || Object.hasOwn(channel, "writeTuple") || process.platform === "win32") return work();
  const send = channel.writeTuple.bind(channel);
  const places = new Map(names.map((name, index) => [name, index]));
  const sent: string[] = [];
  let [last, streak] = [-1, 0];
  const discardAnswers = (): void => {
    while (sent.shift() !== undefined) channel.readTuple();
  };

  channel.writeTuple = (type, method, payload) => {
    const request = method.toString() === "getSourceFile" ? Buffer.from(payload).toString() : undefined;
    if (request !== undefined && request === sent[0]) sent.shift();
    else {
      if (sent.length > 0) streak = 0;
      discardAnswers();
      send(type, method, payload);
    }
    if (request === undefined) return;
    const params: { file: string } = JSON.parse(request);
    const place = places.get(params.file) ?? -Infinity;
    streak = place === last + 1 ? streak + 1 : 0;
    last = place;
    const count = Math.min(streak - shortestStreak, mostFilesAhead);
    let bytes = Buffer.byteLength(sent.join(""));
    for (const file of count > 0 ? names.slice(place + 1 + sent.length, place + 1 + count) : []) {
      const next = JSON.stringify({ ...params, file });
      bytes += Buffer.byteLength(next);
      if (bytes > mostBytesAhead) break;
      sent.push(next);
      send(type, method, next);
    }
  };
  try {
    return work();
  } finally {
    Reflect.deleteProperty(channel, "writeTuple");
    discardAnswers();
  }
}
