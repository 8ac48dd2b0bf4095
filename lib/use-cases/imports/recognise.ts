import type { Candidate } from '../../model/import.ts';
import { batchesOf } from '../../platform/batches.ts';
import type { FieldError } from '../../platform/refusal.ts';
import type { Context } from '../../store/context.ts';
import { customerLinks, externalLinks } from '../../store/member-links.ts';
import { type Namesakes, namesakes, personKey } from '../../store/namesakes.ts';
import type { Store } from '../../store/store.ts';
import { fail, type PreparedRow } from './row.ts';

/** A row with an id of its own can be only a member who has none, such as one who signed up or was entered by hand. */
export function isAmong(found: Namesakes | null | undefined, { profile, twins }: Candidate): boolean {
  return (found ? found.withoutId + (profile.externalId ? 0 : found.withId) : 0) > twins;
}

export const customerTaken: FieldError = {
  field: 'stripeCustomerId',
  message: 'This Stripe customer is linked to another member',
};

export const payerMissing: FieldError = {
  field: 'payerId',
  message: 'The payer was not imported. Correct their row, and send the file again.',
};

async function present<T>(keys: (string | null)[], read: (keys: string[]) => Promise<(T | null)[]>) {
  const wanted = keys.filter((key) => key !== null);
  const found = await read(wanted);
  return new Map(wanted.flatMap((key, n) => (found[n] ? [[key, found[n]] as const] : [])));
}

/** Which candidates are members already, in batched reads whose number does not depend on the club's size. */
export async function lookUp(store: Store, candidates: Candidate[]): Promise<boolean[]> {
  const answers: boolean[] = [];
  for (const batch of batchesOf(1000, candidates)) {
    const [ids, people] = await Promise.all([
      present(
        batch.map(({ profile }) => profile.externalId),
        (keys) =>
          store.getEach(
            externalLinks,
            keys.map((externalId) => ({ externalId })),
          ),
      ),
      store.getEach(
        namesakes,
        batch.map(({ profile }) => ({ person: personKey(profile) })),
      ),
    ]);
    for (const [n, candidate] of batch.entries())
      answers.push(ids.has(candidate.profile.externalId ?? '') || isAmong(people[n], candidate));
  }
  return answers;
}

/** A Stripe customer is one member's. It follows `findPayers`, since a family's rows often all carry the payer's. */
export async function checkCustomers({ store }: Context, rows: PreparedRow[]): Promise<void> {
  const seen = new Set<string | null>();
  for (const batch of batchesOf(
    1000,
    rows.filter((row) => row.action === 'create' && row.stripeCustomerId),
  )) {
    const linked = await present([...new Set(batch.map(({ stripeCustomerId }) => stripeCustomerId))], (keys) =>
      store.getEach(
        customerLinks,
        keys.map((customerId) => ({ customerId })),
      ),
    );
    for (const row of batch) {
      if (seen.has(row.stripeCustomerId) || linked.has(row.stripeCustomerId ?? '')) fail(row, customerTaken);
      seen.add(row.stripeCustomerId);
    }
  }
  for (const row of rows)
    if (row.action === 'create' && typeof row.payer === 'object' && row.payer?.action === 'error')
      fail(row, payerMissing);
}
