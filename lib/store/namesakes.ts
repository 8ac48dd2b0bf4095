import type { Profile } from '../model/member.ts';
import { sha256 } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import { foldCase } from '../platform/text.ts';
import type { Store } from './store.ts';

/** How many members have one name and email. It is how an import knows someone who has no external id. */
export interface Namesakes {
  kind: 'namesakes';
  version: number;
  person: string;
  withId: number;
  withoutId: number;
}

export const namesakes: Collection<Namesakes, { person: string }> = {
  key: ({ person }) => ({ partition: ['NAMESAKES', person], sort: ['COUNT'] }),
};

/** The same wherever the name is split into first and last. */
export const nameKey = ({ firstName, lastName }: Profile): string =>
  foldCase(`${firstName} ${lastName}`).replace(/\s+/g, ' ');

export const personKey = (profile: Profile): string =>
  sha256(JSON.stringify([nameKey(profile), profile.email])).slice(0, 32);

const countedAs = (profile: Profile | null) =>
  profile && ({ person: personKey(profile), count: profile.externalId ? 'withId' : 'withoutId' } as const);

export async function namesakeWrites(store: Store, before: Profile | null, after: Profile | null): Promise<Write[]> {
  const [was, is] = [countedAs(before), countedAs(after)];
  if (was?.person === is?.person && was?.count === is?.count) return [];
  const writes: Write[] = [];
  for (const person of new Set([was?.person, is?.person].filter((key) => key !== undefined))) {
    const stored = await store.get(namesakes, { person });
    const next: Namesakes = { kind: 'namesakes', version: 0, person, withId: 0, withoutId: 0, ...stored };
    if (was?.person === person && next[was.count] > 0) next[was.count] -= 1;
    if (is?.person === person) next[is.count] += 1;
    if (next.withId + next.withoutId > 0) writes.push(put(namesakes, next));
    else if (stored) writes.push(remove(namesakes, stored));
  }
  return writes;
}
