import type { Event } from '../../model/event.ts';
import { type Currency, isCurrency } from '../../platform/currencies.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { type Money, toMajor } from '../../platform/money.ts';
import { found } from '../../platform/refusal.ts';
import type { Page, PageRequest } from '../../platform/table/pages.ts';
import { memberListing, members } from '../../store/account-items.ts';
import type { Store } from '../../store/store.ts';

/** Everything that happened in a tenant, newest first. */
export const listEvents = (store: Store, request: PageRequest): Promise<Page<Event>> =>
  store.page<Event>({ index: 'list', partitions: [['EVENTS']], descending: true }, request);

export async function listMemberEvents(store: Store, id: Id<'mem'>, request: PageRequest): Promise<Page<Event>> {
  found(isId('mem', id) ? await store.get(members, { id }) : null, 'member');
  return store.page<Event>(memberListing(id, 'evt'), request);
}

const isMoney = (value: object): value is Money =>
  'minor' in value && typeof value.minor === 'number' && 'currency' in value && isCurrency(String(value.currency));

/** An event's data with every amount, however deep, in major units, and their `currency` beside them. */
export function inMajorUnits(data: object): Record<string, unknown> {
  let currency: Currency | undefined;
  const convertFields = (fields: object) =>
    Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, convert(value)]));
  function convert(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(convert);
    if (!isMoney(value)) return convertFields(value);
    ({ currency } = value);
    return toMajor(value.minor, value.currency);
  }
  const converted = convertFields(data);
  return currency ? { currency, ...converted } : converted;
}
