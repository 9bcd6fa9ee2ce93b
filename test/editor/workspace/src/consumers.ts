import type { Archive } from "./archive";

export function dump(archive: Archive): string[] {
  return archive.list().map((key) => (archive.has(key) ? archive.read(key) : ""));
}

export function first(archive: Archive): string {
  return archive.has("first") ? archive.read("first") : archive.list().join();
}

export function reset(archive: Archive): void {
  archive.clear();
  archive.write("version", "1");
  archive.remove("lock");
}

export function replace(archive: Archive, key: string): void {
  archive.remove(key);
  archive.clear();
  archive.write(key, "");
}
