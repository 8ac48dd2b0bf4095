import { createContext, use, useSyncExternalStore } from 'react';

export type Language = 'en' | 'tr';

const KEY = 'dues.language';
const listeners = new Set<() => void>();

function preferred(): Language | null {
  const chosen = localStorage.getItem(KEY);
  if (chosen === 'en' || chosen === 'tr') return chosen;
  return navigator.language.startsWith('tr') ? 'tr' : null;
}

let current: Language;

/** The club's language, which holds unless the person prefers another. */
export function suggestLanguage(language: Language): void {
  current = preferred() ?? language;
  document.documentElement.lang = current;
  for (const listener of listeners) listener();
}

suggestLanguage('en');

export function chooseLanguage(language: Language): void {
  localStorage.setItem(KEY, language);
  suggestLanguage(language);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useLanguage = () => useSyncExternalStore(subscribe, () => current);

/** Entries that replace an area's own, by that area's hook, where a page has another reader than it was worded for. */
export const Rewording = createContext<ReadonlyMap<unknown, object> | null>(null);

export const reword = <Words>(area: () => Words, words: NoInfer<Partial<Words>>): [unknown, object] => [area, words];

/** Makes the hook for one area's wording. A Turkish entry that is missing fails to compile. */
export function defineWording<Words>(words: { en: Words; tr: NoInfer<Words> }) {
  return function useWording(): Words {
    const own = words[useLanguage()];
    const other = use(Rewording)?.get(useWording);
    return other ? { ...own, ...other } : own;
  };
}

/** For English only: Turkish nouns stay singular after a number. */
export const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
