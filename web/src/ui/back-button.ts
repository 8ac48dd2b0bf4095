// Listeners on the window run in the order in which they were added, so this file is loaded before the router starts.

let listener: ((event: PopStateEvent) => void) | null = null;
addEventListener('popstate', (event) => listener?.(event));

/** Hears of Back and Forward before the router does, and can keep them from it. Null stops listening. */
export function beforeRouterGoesBack(next: typeof listener): void {
  listener = next;
}
