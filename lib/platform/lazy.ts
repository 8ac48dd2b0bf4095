/** Makes a value on first use and keeps it. A failure is not kept, so the next call tries again. */
export function lazy<T>(make: () => Promise<T>, keepForMilliseconds = Number.POSITIVE_INFINITY): () => Promise<T> {
  let kept: { value: Promise<T>; until: number } | undefined;
  return () => {
    if (!kept || kept.until < performance.now()) {
      const value = make().catch((error: unknown) => {
        kept = undefined;
        throw error;
      });
      kept = { value, until: performance.now() + keepForMilliseconds };
    }
    return kept.value;
  };
}

/** Builds a value on first use, once for each set of arguments. What a request does not need stays out of its cold start. */
export function once<Args extends unknown[], T>(build: (...args: Args) => T): (...args: Args) => T {
  const built = new Map<string, T>();
  return (...args) => {
    const key = JSON.stringify(args);
    const value = built.get(key) ?? build(...args);
    built.set(key, value);
    return value;
  };
}

const MOST_REMEMBERED = 2000;

/** For a slow, pure function whose arguments recur but have no end. No argument may have a line's end in it. */
export function remembering<Args extends (string | number)[], T>(work: (...args: Args) => T): (...args: Args) => T {
  const known = new Map<string, T>();
  return (...args) => {
    const key = args.join('\n');
    const kept = known.get(key);
    if (kept !== undefined) return kept;
    if (known.size >= MOST_REMEMBERED) known.clear();
    const value = work(...args);
    known.set(key, value);
    return value;
  };
}
