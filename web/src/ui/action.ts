import { useRef, useState } from 'react';

/** Runs one piece of work at a time, and keeps what it threw. */
export function useAction() {
  // State changes only with the next render, and a second click can come sooner.
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(null);

  async function run(work: () => unknown): Promise<void> {
    if (running.current) return;
    running.current = true;
    setError(null);
    try {
      const result = work();
      if (result instanceof Promise) {
        setBusy(true);
        await result;
      }
    } catch (thrown) {
      setError(thrown);
    } finally {
      running.current = false;
      setBusy(false);
    }
  }

  return { run, busy, error, setError };
}
