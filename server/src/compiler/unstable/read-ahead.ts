/**
 * The API sends a request and waits, so Tacit and the compiler take turns. These let both work at once. The channel is not
 * public API: the compiler's version is pinned, and tests see that they still take hold.
 */
import type { API } from "typescript/sync";
import { privatePart } from "../process.ts";

interface Channel {
  writeTuple(type: number, method: Buffer, payload: string | Uint8Array): void;
  readTuple(): void;
  requestBytesSync(method: string, payload: string | Uint8Array): unknown;
}

/** So few requests fit in any pipe, so that sending them never waits for the compiler, which may be waiting for Tacit. */
const mostBytesAhead = 4000;
const mostFilesAhead = 32;
/** After an edit, nearly all files are held already, and one that is fetched says nothing of the next. */
const shortestStreak = 3;

function isChannel(value: unknown): value is Channel {
  return (
    typeof value === "object" &&
    value !== null &&
    ["writeTuple", "readTuple", "requestBytesSync"].every((name) => name in value)
  );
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

/** About how long the compiler takes to answer. A guess that is too long only uses the chores up sooner. */
function millisecondsFor(method: string, { length }: string | Uint8Array): number {
  return method === "updateSnapshot" || method.endsWith("Diagnostics") ? 15 : 0.1 + length / 2000;
}

/** Runs work, and takes steps of the chores whenever it waits for the compiler. A chore cannot ask the compiler anything. */
export function withChores<Result>(api: API, chores: Iterator<unknown>, work: () => Result): Result {
  const channel = privatePart(api, "client", "channel");
  if (!isChannel(channel) || Object.hasOwn(channel, "readTuple")) return work();
  const [request, read] = [channel.requestBytesSync.bind(channel), channel.readTuple.bind(channel)];
  let [due, isBusy] = [0, false];
  channel.requestBytesSync = (method, payload) => {
    if (isBusy) throw new Error(`A chore asked the compiler for ${method}`);
    due = performance.now() + millisecondsFor(method, payload);
    return request(method, payload);
  };
  channel.readTuple = () => {
    isBusy = true;
    try {
      while (performance.now() < due && !chores.next().done);
    } catch {
      // The answer has to be read. Whatever needs the chore's result will meet the same fault, and report it.
    }
    isBusy = false;
    read();
  };
  try {
    return work();
  } finally {
    for (const name of ["requestBytesSync", "readTuple"]) Reflect.deleteProperty(channel, name);
  }
}
