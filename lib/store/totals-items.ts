import type { Entry, Figures } from '../model/figures.ts';
import type { Instant } from '../platform/calendar.ts';
import type { Collection, Key } from '../platform/table/collection.ts';
import type { Store } from './store.ts';

/**
 * Totals are kept in editions. A rebuild counts everything into a new one, and so trusts no sheet or tally of the old.
 * Readers stay on the old edition until the new one is whole.
 */
export interface Editions {
  kind: 'editions';
  version: number;
  shown: string;
  /** `cursor` is the place reached in the list of members. */
  rebuild: { edition: string; cursor: string | null } | null;
  rebuiltAt: Instant | null;
}

export const editions: Collection<Editions, object> = { key: () => ({ partition: ['EDITIONS'], sort: ['EDITIONS'] }) };

export const readEditions = async (store: Store): Promise<Editions> =>
  (await store.get(editions, {})) ?? { kind: 'editions', version: 0, shown: 'first', rebuild: null, rebuiltAt: null };

export const editionCounted = ({ shown, rebuild }: Editions): string => rebuild?.edition ?? shown;

export interface Sheet {
  kind: 'sheet';
  version: number;
  edition: string;
  name: string;
  figures: Figures;
}

export const SHEETS = ['TOTALS'];

export const sheets: Collection<Sheet, Pick<Sheet, 'edition' | 'name'>> = {
  key: ({ edition, name }) => ({ partition: SHEETS, sort: [edition, name] }),
};

export async function readFigures(store: Store, name: string): Promise<Figures> {
  const { shown } = await readEditions(store);
  return (await store.get(sheets, { edition: shown, name }))?.figures ?? {};
}

/** What an item has been counted as so far. In any other edition it has not been counted. */
export interface Tally {
  kind: 'tally';
  version: number;
  edition: string;
  source: Key;
  entries: Entry[];
}

export const tallies: Collection<Tally, { source: Key }> = {
  key: ({ source }) => ({ partition: ['TALLY', ...source.partition], sort: source.sort }),
};
