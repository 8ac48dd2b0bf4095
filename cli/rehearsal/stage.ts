import { setTimeout as sleep } from 'node:timers/promises';
import { inspect, isDeepStrictEqual } from 'node:util';
import type Stripe from 'stripe';
import type { Attempt } from '../../lib/model/attempt.ts';
import { newMember, type StripeCustomer } from '../../lib/model/member.ts';
import { instant } from '../../lib/platform/calendar.ts';
import type { Currency } from '../../lib/platform/currencies.ts';
import { createLog } from '../../lib/platform/log.ts';
import { randomToken, type Services } from '../../lib/platform/services.ts';
import { onAccount, type StripeConnection } from '../../lib/platform/stripe.ts';
import { createCustomer, setDefaultCard } from '../../lib/stripe/customers.ts';

export const USD = 'USD' as Currency;

/** One thing that Dues assumes of Stripe. It throws if Stripe does otherwise. */
export type Scenes = Record<string, (stage: Stage) => Promise<void>>;

/** The account lacks what a scene needs, which is no fault. */
export class NotPlayed extends Error {}

export function expectThat(what: string, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  const shown = (value: unknown) => inspect(value, { breakLength: Number.POSITIVE_INFINITY });
  throw new Error(`${what} is ${shown(actual)}, and Dues expects ${shown(expected)}.`);
}

/** What a request that is meant to fail threw. */
export const thrownBy = (call: Promise<unknown>): Promise<unknown> =>
  call.then(
    () => null,
    (error: unknown) => error,
  );

/** For what Stripe does a moment after it has answered. */
export async function eventually<T>(read: () => Promise<T | undefined>, seconds = 15): Promise<T | undefined> {
  const deadline = Date.now() + seconds * 1000;
  for (let pause = 250; Date.now() < deadline; pause = Math.min(5000, pause * 2)) {
    await sleep(pause);
    const found = await read();
    if (found !== undefined) return found;
  }
  return undefined;
}

/** What a scene works with: Dues's own Stripe layer, one account, and a note of what to clean up. */
export class Stage {
  readonly account: string;
  readonly v1: Stripe['v1'];
  readonly options: Stripe.RequestOptions;
  readonly services: Services;
  readonly #undo: { id: string; run(): Promise<unknown> }[] = [];

  constructor(connection: StripeConnection, account: string) {
    this.account = account;
    this.v1 = connection.client.v1;
    this.options = onAccount(account);
    const used: Pick<Services, 'stripe' | 'now' | 'paceStripe' | 'log'> = {
      stripe: async () => connection,
      now: () => instant(Date.now()),
      paceStripe: async () => undefined,
      log: createLog('rehearsal', () => undefined),
    };
    // The Stripe layer uses no other service.
    this.services = used as Services;
  }

  newId<Prefix extends string>(prefix: Prefix): `${Prefix}_${string}` {
    return `${prefix}_rehearsal_${randomToken()}`;
  }

  afterwards(id: string, run: () => Promise<unknown>): void {
    this.#undo.push({ id, run });
  }

  /** Deleting a customer also ends its subscriptions. */
  keepCustomer(id: string): StripeCustomer {
    this.afterwards(id, () => this.v1.customers.del(id, {}, this.options));
    return { account: this.account, id, card: null, defaultCardId: null };
  }

  async customer(): Promise<StripeCustomer> {
    const member = newMember(this.newId('mem'), { firstName: 'Dues', lastName: 'Rehearsal' }, this.services.now());
    return this.keepCustomer(await createCustomer(this.services, this.account, member));
  }

  /** Makes one of Stripe's test payment methods the customer's default, and answers with its id. */
  async save(customer: StripeCustomer, token: string): Promise<string> {
    const { id } = await this.v1.paymentMethods.attach(token, { customer: customer.id }, this.options);
    await setDefaultCard(this.services, customer, id);
    return id;
  }

  attempt(id: Attempt['id'], request: Attempt['request']): Attempt {
    const purpose = { subscriptionId: this.newId('sub'), invoiceId: null, automatic: false };
    const start = { state: { status: 'UNKNOWN' }, startedAt: this.services.now() } as const;
    return { kind: 'attempt', version: 0, id, stripeAccount: this.account, request, ...purpose, ...start };
  }

  /** Answers with the ids of whatever could not be removed. */
  async cleanUp(): Promise<string[]> {
    const left: string[] = [];
    for (const { id, run } of this.#undo.splice(0).toReversed()) await run().catch(() => left.push(id));
    return left;
  }
}
