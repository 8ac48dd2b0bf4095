import type { FastifyInstance } from 'fastify';
import type { Journal } from '../journal.ts';
import { HOST, portOf } from '../loopback.ts';
import { changeAccount, isConnected } from './accounts.ts';
import { createApi } from './api.ts';
import { bankBehavesAs, testBanks } from './banks.ts';
import { runSubscriptions } from './billing-cycle.ts';
import { billingDashboard } from './billing-dashboard.ts';
import { Books, type World } from './books.ts';
import { behaveAs, reissue } from './cards.ts';
import { expireOldSessions } from './checkout.ts';
import { expireVerifications } from './checkout-bank.ts';
import { finishDebits, revokeMandate } from './debits.ts';
import { type DisputeOutcome, dispute } from './disputes.ts';
import { badRequest } from './errors.ts';
import { type Call, createFaults, type Mishap } from './faults.ts';
import { restrictedKey, SECRET_KEY } from './keys.ts';
import { servePages } from './pages.ts';
import { failDoomedRefunds, refundCharge } from './refunds.ts';
import { createWebhooks, webhookSecrets } from './webhooks.ts';

interface Options {
  journal: Journal;
  now(): number;
  /** The server that shows the hosted pages. */
  pages: FastifyInstance;
  pagesUrl(): string;
  webhookUrl(): string;
}

/** Stands in for Stripe. It shares no code with `lib/`, so that the two cannot agree on a mistake. */
export async function startSimulator({ journal, now, pages, pagesUrl, webhookUrl }: Options) {
  const faults = createFaults(journal);
  const webhooks = createWebhooks(journal, now, webhookUrl, () => faults.inForce().webhooks);
  const world: World = {
    journal,
    now,
    pagesUrl,
    announce(account, ...event) {
      if (isConnected(new Books(world, account))) webhooks.announce(account, ...event);
    },
  };
  let intercept: (call: Call) => Mishap | undefined = () => undefined;
  servePages(pages, world);
  const api = createApi(world, (call) => intercept(call) ?? faults.mishapFor(call));
  await api.listen({ host: HOST, port: 0 });
  webhooks.release();

  const customersWith = (email: string) =>
    new Set<unknown>(
      Books.everywhere(world, 'customer').flatMap(({ object }) =>
        object.email === email.trim().toLowerCase() ? [object.id] : [],
      ),
    );

  function cardsOf(email: string, banks = false) {
    const customers = customersWith(email);
    const saved = Books.everywhere(world, 'payment_method').filter(
      ({ object }) => customers.has(object.customer) && (object.type !== 'card') === banks,
    );
    if (saved.length === 0)
      throw badRequest(`No customer with this email has a saved ${banks ? 'bank account' : 'card'}.`, 'email');
    return saved;
  }

  return {
    world,
    port: portOf(api.server),
    secrets: { secretKey: SECRET_KEY, webhookSecrets: Object.values(webhookSecrets) },
    setFaults: faults.set,
    ...billingDashboard(world),
    /** Sees every call, and may name a mishap for it. */
    intercept(see: typeof intercept) {
      intercept = see;
    },
    async deliverWebhooks(): Promise<boolean> {
      if (await webhooks.deliver()) return true;
      failDoomedRefunds(world);
      return webhooks.deliver();
    },
    timePassed({ banksOpen = true } = {}) {
      expireOldSessions(world);
      expireVerifications(world);
      if (banksOpen) finishDebits(world);
      runSubscriptions(world);
      webhooks.release();
    },
    chargesOf(email: string | undefined) {
      const customers = email === undefined ? null : customersWith(email);
      return Books.everywhere(world, 'charge')
        .filter(({ object }) => customers?.has(object.customer) ?? true)
        .map(({ object: { id, amount, currency, status, amount_refunded, created } }) => ({
          id,
          amount,
          currency,
          status,
          amountRefunded: amount_refunded,
          at: new Date(created * 1000).toISOString(),
        }));
    },
    setCard(email: string, number: string) {
      const isBank = testBanks.has(number);
      for (const { books, object } of cardsOf(email, isBank))
        (isBank ? bankBehavesAs : behaveAs)(books, object.id, number);
    },
    revokeMandates(email: string) {
      for (const { books, object } of cardsOf(email, true)) revokeMandate(books, object);
    },
    reissueCard(email: string, number: string) {
      for (const { books, object } of cardsOf(email)) reissue(books, object, number);
    },
    changeAccount: (change: Parameters<typeof changeAccount>[1]) => changeAccount(world, change),
    restrictedKey: (lacks: string[]) => restrictedKey(world, lacks),
    refundInDashboard(chargeId: string, amount: number | undefined) {
      const { books, object } = Books.holding(world, 'charge', chargeId);
      return refundCharge(books, object, amount);
    },
    dispute(chargeId: string, amount: number | undefined, outcome: DisputeOutcome | undefined) {
      const { books, object } = Books.holding(world, 'charge', chargeId);
      return dispute(books, object, amount, outcome);
    },
    stop: () => api.close(),
  };
}

export type Simulator = Awaited<ReturnType<typeof startSimulator>>;
