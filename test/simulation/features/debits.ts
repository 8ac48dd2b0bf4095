import { awaitsVerifying } from '../../../infra/local/stripe/checkout-bank.ts';
import { daysBetween } from '../model/days.ts';
import { stripeAll } from '../stripe-books.ts';
import { OWNER } from '../world.ts';
import { putBack, takeBack } from './refunds.ts';

/** Each currency's scheme, with test accounts that pay, lack funds, fail for good, and pay but take it back. */
const BANKS = {
  USD: ['us_bank_account', '000123456789', '000222222227', '000111111113', '000555555559'],
  EUR: [
    'sepa_debit',
    'DE89370400440532013000',
    'DE65370400440002222227',
    'DE62370400440532013001',
    'DE35370400440532013002',
  ],
  GBP: ['bacs_debit', '00012345', '22222227', '33333335', '55555559'],
  AUD: ['au_becs_debit', '000123456', '222222227', '111111113', '666666660'],
};
const NO_FUNDS = ['insufficient_funds', 'refer_to_customer'];
const YEAR = 365 * 86_400;

/** A third of the members enter a bank account wherever a page takes one. Now and then one enters a card instead. */
export async function open(world, gym) {
  const { dice, http, run } = world;
  const [scheme, good, noFunds, closed, returned] = BANKS[gym.currency];
  const accounts = [...Array(12).fill(good), noFunds, noFunds, closed, returned];
  gym.bankBehaviours = [good, good, noFunds, noFunds, closed];
  await run(http('PATCH', '/tenant', { as: OWNER, body: { paymentMethods: ['card', scheme] } }));

  async function enterBank(url) {
    if (dice.chance(0.1)) return false;
    const id = url.split('/').at(-1);
    const { statusCode } = await world.submitPage(
      url,
      `bank=${dice.pick(accounts)}${gym.currency === 'USD' && dice.chance(0.08) ? '&microdeposits=on' : ''}`,
    );
    if (awaitsVerifying(world.simulator.world, id)) gym.unverified.push(url.replace('checkout', 'verify'));
    return statusCode === 303;
  }
  gym.unverified = [];
  // Whoever Stripe bills has a card.
  for (const [n, member] of gym.members.entries()) if ([1, 4, 5, 10].includes(n % 12)) member.enterBank = enterBank;
}

/** Some enter their deposits within days, and the rest let them lapse. None is left waiting when the checks come. */
export function eachRound(world, gym) {
  const { now = [], later = [] } = Object.groupBy(gym.unverified, () =>
    !world.faultsOn || world.dice.chance(0.12) ? 'now' : 'later',
  );
  gym.unverified = later;
  return now.map((url) => world.submitPage(url, ''));
}

export function memberActions({
  world,
  gym,
  dice,
  member,
  items,
  email,
  membership,
  staff,
  paying,
  onMembership,
  inDays,
  anyPlan,
}) {
  // A dependant's debits are on their payer's account.
  if (!member.enterBank && !items.attempt.some(({ debit }) => debit)) return [];
  const { simulator } = world;
  const atBank = (name, work) => () => {
    try {
      work();
      world.count(`done: ${name}`);
    } catch {
      // There was no such account or debit.
    }
  };
  function takeOneBack() {
    const own = new Set(items.attempt.flatMap(({ debit, state }) => (debit ? [state.paymentIntentId] : [])));
    const cleared = stripeAll(world, 'charge').filter(
      (one) =>
        own.has(one.payment_intent) &&
        one.status === 'succeeded' &&
        !one.disputed &&
        world.time / 1000 - one.created <= YEAR,
    );
    simulator.dispute(dice.pick(cleared).id, undefined, 'lost');
  }
  const onItsWay = items.invoice.findLast(({ state }) => state.payment?.debit?.clearedAt === null);
  const meanwhile = dice.pick([
    onMembership(staff, 'cancel'),
    onMembership(staff, 'freeze', { resumeOn: inDays(3 + dice.below(15)) }),
    () => paying('/members/{id}/membership/change-plan', member.id, anyPlan()),
    () => staff('POST', '/members/{id}/membership/renew', member.id, { payment: 'OFFLINE' }),
    () => staff('POST', '/invoices/{id}/pay', onItsWay.id, { payment: 'OFFLINE' }),
    () => staff('POST', '/invoices/{id}/refund', onItsWay.id, {}),
  ]);
  return [
    [onItsWay && membership ? 30 : 0, meanwhile],
    [12, atBank('an account starts or stops failing', () => simulator.setCard(email, dice.pick(gym.bankBehaviours)))],
    [25, atBank('a bank returns a debit', takeOneBack)],
    [1.5, atBank('a mandate is cancelled', () => simulator.revokeMandates(email))],
  ];
}

const during =
  (what) =>
  (model, event, { count }) =>
    model.onTheirWay?.size > 0 && count(`${what} while a debit is on its way`, event.id);

export const membershipEvents = {
  DEBIT_REVERSED: (model, { data }) => model.onTheirWay?.delete(data.invoiceId),
  DEBIT_CLEARED: (model, { data }) => model.onTheirWay?.delete(data.invoiceId),
  INVOICE_PAID(model, event, tools) {
    const { invoiceId, onItsWay, method } = event.data;
    if (method === 'OFFLINE') during('cash')(model, event, tools);
    if (onItsWay) model.onTheirWay = new Set([...(model.onTheirWay ?? []), invoiceId]);
    if (onItsWay && model.onTheirWay.size > 1) tools.count('two debits in flight', event.id);
  },
  SUBSCRIPTION_CANCELLED: during('cancellations'),
  SUBSCRIPTION_FROZEN: during('freezes'),
  PLAN_CHANGED: during('changes of plan'),
};

const keptOf = (money, invoiceId) => money.paid.of(invoiceId) - money.returnedOf(invoiceId);

/** The money leaves as a refund's would, and was never paid. Paying again puts it back. */
export const moneyEvents = {
  DEBIT_REVERSED(money, { data: { invoiceId, amount } }) {
    money.earnAnyArrival();
    takeBack(money, invoiceId, keptOf(money, invoiceId));
    money.paid.put(invoiceId, -amount.minor);
    money.reversed.add(invoiceId);
  },
  INVOICE_PAID(money, { data: { invoiceId, amount } }) {
    if (!money.reversed.has(invoiceId)) return;
    money.earnAnyArrival();
    money.paid.put(invoiceId, amount.minor);
    putBack(money, invoiceId, keptOf(money, invoiceId), amount.minor);
  },
};

/** Each of Dues's debits against what the bank did with it. */
function checkOutcomes({ world, items, events, stripe, count }, report) {
  const all = stripeAll(world, 'charge');
  for (const { id, debit, state, invoiceId } of items.attempt.filter((one) => one.debit)) {
    // A page may have been tried with a card first.
    const charge = all.findLast(({ metadata }) => metadata.duesAttemptId === id);
    const atBank = charge.disputed ? 'returned' : charge.status;
    const known = state.returned
      ? 'returned'
      : { CLEARING: 'pending', SUCCEEDED: 'succeeded', DECLINED: 'failed' }[state.status];
    const paidNothing =
      !events.some(({ type, data }) => /^DEBIT_/.test(type) && data.attemptId === id) && charge.disputed;
    if (known !== atBank && !paidNothing)
      report(`every debit's outcome is known: ${id} is ${atBank}, and not ${known}`);
    count(`debits under ${debit.mandate.brand}`, id);
    count(`debits ${atBank === 'pending' ? 'on their way' : atBank}`, id);

    const tries = all.filter(
      (one) => one.metadata.duesInvoiceId === invoiceId && one.payment_method === debit.mandate.id,
    );
    if (tries.length > 3) report(`a debit is retried at most twice: ${invoiceId} was sent ${tries.length} times`);
    if (tries.length > 1) count('retried debits', invoiceId);
  }
  for (const { id, payment_intent } of stripe.pending)
    if (!items.attempt.some(({ state }) => state.status === 'CLEARING' && state.paymentIntentId === payment_intent))
      report(`every charge is recorded: the debit ${id} is on its way unknown`);
}

function checkReversals({ items, events, count }, report) {
  const attemptOf = ({ data }) => items.attempt.find(({ id }) => id === data.attemptId);
  for (const [n, reversal] of events.entries()) {
    const { id, type, data, today } = reversal;
    if (type !== 'DEBIT_REVERSED') continue;
    const { debit, startedAt, state } = attemptOf(reversal);
    const sentAgain = events
      .slice(n)
      .some((one) => one.type === 'PAYMENT_STARTED' && attemptOf(one).request.card?.id === debit.mandate.id);
    if (sentAgain && !NO_FUNDS.includes(data.code)) report(`only a lack of funds is retried: not so after ${id}`);
    if (!data.returned) continue;

    const refunds = items.refund.filter(({ charge }) => charge?.paymentIntentId === state.paymentIntentId);
    if (refunds.some(({ source }) => source === 'DISPUTE')) report(`a return is no refund: ${id} made one`);
    const warned = items.task.some(({ taskKind, about }) => taskKind === 'DISPUTE' && about === data.invoiceId);
    if (!warned && refunds.some((refund) => refund.state.status === 'MADE'))
      report(`a refund and a return open an urgent task: ${id} did not`);
    if (daysBetween(startedAt.slice(0, 10), today) > 180) count('returns over 180 days late', id);
  }
}

export const checkMember = [checkOutcomes, checkReversals];
