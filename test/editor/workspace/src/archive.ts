export interface Archive {
  read(key: string): string;
  list(): string[];
  has(key: string): boolean;
  write(key: string, value: string): void;
  remove(key: string): void;
  clear(): void;
}
