import { randomBytes } from 'node:crypto';
import type Stripe from 'stripe';
import type { Journal, Shelf } from '../journal.ts';
import { badRequest, SimulatorError } from './errors.ts';
import type { ObjectOf, StripeObject } from './objects.ts';

/** The platform's own account. Any `acct_…` id is a connected account. */
export const PLATFORM = 'platform';

export interface World {
  journal: Journal;
  now(): number;
  pagesUrl(): string;
  announce(account: string, type: Stripe.Event.Type, object: { id: string }, previous?: object): void;
}

interface Entry {
  account: string;
  object: StripeObject;
  /** The mode that it was made in, while the key is of the other one. */
  otherMode?: Mode | null;
}

type Mode = 'live' | 'test';

const entriesIn = ({ journal }: World): Shelf<Entry> => journal.shelf('stripe-objects');

/** The platform's Connect application. */
export const APPLICATION = 'ca_simulated';

/** What objects in an older data folder lack. */
const defaults: Partial<Record<StripeObject['object'], object>> = {
  customer: { default_source: null },
  subscription: { default_source: null, application: APPLICATION, pending_update: null },
  dispute: { balance_transactions: [] },
  'billing_portal.configuration': {
    features: { payment_method_update: { enabled: true, payment_method_configuration: null } },
  },
};

function whole(object: StripeObject): StripeObject {
  const lacking = defaults[object.object];
  return lacking ? { ...lacking, ...object } : object;
}

export const newId = (prefix: string): string => `${prefix}_${randomBytes(12).toString('hex')}`;

/** One account's objects. Another account's do not exist for it. */
export class Books {
  readonly world: World;
  readonly account: string;
  /** A key sees one mode. The pages, the dashboard and the billing cycle see both. */
  readonly #throughKey: boolean;

  constructor(world: World, account: string, { throughKey = false } = {}) {
    this.world = world;
    this.account = account;
    this.#throughKey = throughKey;
  }

  /** Finds an object in any account, as the hosted pages and the dashboard do. */
  static holding<Type extends StripeObject['object']>(world: World, type: Type, id: string) {
    const books = new Books(world, entriesIn(world).get(id)?.account ?? PLATFORM);
    return { books, object: books.get(type, id) };
  }

  /** Every account's objects of one type, oldest first. */
  static everywhere<Type extends StripeObject['object']>(world: World, type: Type) {
    const entries = entriesIn(world)
      .values()
      .filter(({ object }) => object.object === type);
    return entries.map(({ account, object }) => ({
      books: new Books(world, account),
      object: object as ObjectOf<Type>,
    }));
  }

  /** In seconds. */
  get now(): number {
    return Math.floor(this.world.now() / 1000);
  }

  stamp(prefix: string) {
    return { id: newId(prefix), created: this.now, livemode: false };
  }

  /** A missing object is a 404 when the path names it, and a 400 when `param` does. */
  get<Type extends StripeObject['object']>(type: Type, id: unknown, param?: string): ObjectOf<Type> {
    const entry = entriesIn(this.world).get(String(id));
    const held = entry?.account === this.account && entry.object.object === type;
    if (held && !(this.#throughKey && entry.otherMode)) return whole(entry.object) as ObjectOf<Type>;
    const keyMode = entry?.otherMode === 'live' ? 'test' : 'live';
    const hint = held
      ? `; a similar object exists in ${entry.otherMode} mode, but a ${keyMode} mode key was used to make this request.`
      : '';
    throw new SimulatorError(param ? 400 : 404, `No such ${type}: '${id}'${hint}`, {
      type: 'invalid_request_error',
      code: 'resource_missing',
      param: param ?? 'id',
    });
  }

  /** Oldest first. */
  all<Type extends StripeObject['object']>(type: Type): ObjectOf<Type>[] {
    return entriesIn(this.world)
      .values()
      .flatMap(({ account, object, otherMode }) =>
        account === this.account && object.object === type && !(this.#throughKey && otherMode)
          ? [whole(object) as ObjectOf<Type>]
          : [],
      );
  }

  /** The key changes mode, so whatever the account holds is out of its sight. Null brings it all back. */
  leaveIn(otherMode: Mode | null): void {
    const entries = entriesIn(this.world);
    for (const entry of entries.values())
      if (entry.account === this.account) entries.set(entry.object.id, { ...entry, otherMode });
  }

  /** A list may be filtered by a deleted object, but not by one of the other mode. */
  requireInMode(type: StripeObject['object'], id: string | undefined): void {
    if (id && entriesIn(this.world).get(id)?.otherMode) this.get(type, id, type);
  }

  /** Stores an object, and announces the events that its change gives rise to. */
  save<T extends StripeObject>(object: T, ...events: Stripe.Event.Type[]): T {
    const entries = entriesIn(this.world);
    entries.set(object.id, { ...entries.get(object.id), account: this.account, object });
    for (const type of events) this.world.announce(this.account, type, object);
    return object;
  }

  remove({ id }: StripeObject): void {
    entriesIn(this.world).delete(id);
  }

  /** What Stripe knows of an object and does not show, such as a card's number. */
  hidden<T>(name: string): Shelf<T> {
    return this.world.journal.shelf(`stripe-${name}`);
  }

  expand(object: object, paths: string[]): object {
    const copy = structuredClone(object);
    for (const path of paths) this.#expandInto(copy, path.split('.'), path);
    return copy;
  }

  #expandInto(holder: unknown, [field, ...rest]: string[], path: string): void {
    if (!field || holder === null || typeof holder !== 'object') return;
    if (Array.isArray(holder)) {
      for (const item of holder) this.#expandInto(item, [field, ...rest], path);
      return;
    }
    const fields = holder as Record<string, unknown>;
    if (!(field in fields)) throw badRequest(`This property cannot be expanded (${path}).`, 'expand');
    const value = fields[field];
    if (typeof value === 'string') {
      const entry = entriesIn(this.world).get(value);
      const found = entry && whole(entry.object);
      // A card from before payment methods has one id and two shapes.
      const asSource = field === 'default_source' && found?.object === 'payment_method';
      fields[field] = structuredClone(asSource ? { id: value, object: 'card', ...found.card } : (found ?? value));
    }
    this.#expandInto(fields[field], rest, path);
  }
}
