import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

type Entry = [shelf: string, key: string, value: unknown];

/** A named map in a journal. A value that is changed in place must be `set` again. */
export interface Shelf<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): T;
  delete(key: string): void;
  values(): T[];
}

/**
 * Maps that survive `kill -9`. All that one synchronous stretch of code changes is appended as one line, before any
 * reply can leave the process, so a crash keeps all of it or none. Without a file they live in memory.
 */
export class Journal {
  readonly #file: string | null;
  readonly #shelves = new Map<string, Map<string, unknown>>();
  #pending: Entry[] = [];

  constructor(file: string | null) {
    this.#file = file;
    if (!file || !existsSync(file)) return;
    // What follows the last line break is empty, or was cut short by a crash.
    for (const line of readFileSync(file, 'utf8').split('\n').slice(0, -1)) {
      for (const entry of JSON.parse(line) as Entry[]) this.#apply(entry);
    }
    const entries = [...this.#shelves].flatMap(([shelf, map]) => [...map].map(([key, value]) => [shelf, key, value]));
    writeFileSync(`${file}.new`, entries.map((entry) => `${JSON.stringify([entry])}\n`).join(''));
    renameSync(`${file}.new`, file);
  }

  shelf<T>(name: string): Shelf<T> {
    const map = this.#map(name) as Map<string, T>;
    return {
      get: (key) => map.get(key),
      values: () => [...map.values()],
      delete: (key) => this.#record([name, key, null]),
      set: (key, value) => {
        this.#record([name, key, value]);
        return value;
      },
    };
  }

  #map(name: string): Map<string, unknown> {
    const map = this.#shelves.get(name) ?? new Map();
    this.#shelves.set(name, map);
    return map;
  }

  #apply([shelf, key, value]: Entry): void {
    if (value === null) this.#map(shelf).delete(key);
    else this.#map(shelf).set(key, value);
  }

  #record(entry: Entry): void {
    this.#apply(entry);
    const file = this.#file;
    if (!file || this.#pending.push(entry) > 1) return;
    queueMicrotask(() => {
      appendFileSync(file, `${JSON.stringify(this.#pending)}\n`);
      this.#pending = [];
    });
  }
}
