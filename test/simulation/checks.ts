import { Books } from '../../infra/local/stripe/books.ts';
import { ACCOUNT, OWNER } from './gym.ts';
import { modelMembership } from './model.ts';
import { TENANT } from './world.ts';

const total = (items, amountOf) => items.reduce((sum, item) => sum + amountOf(item), 0);
const isLive = ({ state }) => state.status !== 'CANCELLED' && state.status !== 'EXPIRED';

const MAILED =
  /^(SUBSCRIPTION_(STARTED|RENEWED)|TRIAL_(STARTED|ENDING)|RENEWAL_(ANNOUNCED|REMINDED|DECLINED|FAILED)|CANCELLATION_(SCHEDULED|REQUESTED)|REQUEST_REJECTED)$/;

/** Dues's records against Stripe's own books, both ways. */
function checkMoney({ invoice: invoices, refund: refunds }, charges, disputes, report) {
  for (const charge of charges) {
    const invoice = invoices.find(({ state }) => state.payment?.paymentIntentId === charge.payment_intent);
    const ofCharge = refunds.filter((refund) => refund.charge?.paymentIntentId === charge.payment_intent);
    const lost = total(
      disputes.filter((dispute) => dispute.charge === charge.id && dispute.status === 'lost'),
      ({ amount }) => amount,
    );
    const recorded = total(
      ofCharge.filter(({ state }) => state.status === 'MADE'),
      ({ amount }) => amount,
    );
    const returned = ofCharge.some(({ source, amount }) => source === 'CARD' && amount === charge.amount);
    if (invoice ? invoice.state.payment.amount !== charge.amount : !returned)
      report(`every charge is recorded: ${charge.amount} for ${charge.metadata.duesInvoiceId ?? charge.id} is not`);
    if (recorded !== charge.amount_refunded + lost || (invoice && invoice.amountRefunded !== recorded)) {
      report(
        `every refund is recorded: Stripe has ${charge.amount_refunded + lost} on ${charge.metadata.duesInvoiceId}, Dues ${recorded} and ${invoice?.amountRefunded}`,
      );
    }
  }
  for (const { id, state } of invoices) {
    if (
      state.payment?.method === 'CARD' &&
      !charges.some(({ payment_intent }) => payment_intent === state.payment.paymentIntentId)
    ) {
      report(`nobody has unpaid access: Stripe has no charge for ${id}`);
    }
  }
}

function checkAccess(items, door, { plans }, today, report) {
  const memberships = items.subscription.filter(({ planType }) => planType === 'SUBSCRIPTION');
  if (memberships.filter(isLive).length > 1) report('nobody has two live memberships');
  const paidFor = new Set(items.invoice.filter(({ state }) => state.status === 'PAID').map(({ id }) => id));
  for (const { type, data } of items.event) {
    if (/^SUBSCRIPTION_(STARTED|RENEWED)$/.test(type) && !paidFor.delete(data.invoiceId))
      report(`nobody has unpaid access: ${data.invoiceId} bought a period twice, or unpaid`);
  }
  const entitled = memberships.filter((subscription) => {
    const { end, cancelled, frozenOn, autoRenew, hasCard } = modelMembership(
      subscription.id,
      items.event,
      plans,
      report,
    );
    const waiting =
      subscription.state.status === 'ACTIVE' &&
      autoRenew &&
      hasCard &&
      !subscription.cancelAtPeriodEnd &&
      subscription.periods.at(-1).planId !== plans.seasonal.id;
    if (waiting && end <= today) report(`every period due is billed: ${subscription.id} was due on ${end}`);
    return end >= today && !cancelled && !frozenOn && subscription.state.status !== 'DEBT';
  });
  if ((door.access === 'FULL') !== entitled.length > 0)
    report(`nobody has unpaid access or lacks paid access: the door says ${door.access}`);
}

function checkCreditsAndBalance(items, report) {
  // An invoice that is named after one of Stripe's moves the customer's balance at Stripe, and not the member's.
  const issuedByDues = items.invoice.filter(({ id }) => !/_s[0-9a-f]{24}$/.test(id));
  const moved = total(
    issuedByDues.filter(({ state }) => state.status !== 'VOID').flatMap(({ lines }) => lines),
    ({ kind, amount }) => (kind === 'BALANCE' ? amount : 0),
  );
  if ((items.member[0].balances.USD ?? 0) !== moved) report(`balances add up: invoices moved ${moved}`);
  for (const {
    id,
    planType,
    periods: [period],
  } of items.subscription) {
    if (planType === 'SUBSCRIPTION' || !period) continue;
    const change = ({ type, data }) =>
      ({ BOOKING_MADE: 1, BOOKING_RELEASED: -Number(data.creditReturned), CREDITS_ADJUSTED: -data.amount })[type] ?? 0;
    const used = total(
      items.event.filter(({ data }) => data.subscriptionId === id),
      change,
    );
    if (used !== period.creditsUsed || used > period.credits)
      report(`credits add up: ${id} has used ${used} of ${period.credits}, and counts ${period.creditsUsed}`);
  }
}

function checkMail({ table, mails }, member, items, report) {
  const owed = items.event.filter(({ type }) => MAILED.test(type));
  const unsent = owed.find(
    ({ id }) => !table.partition(`T#${TENANT}#MAIL#${id}`).some(({ status }) => status === 'SENT'),
  );
  if (unsent || (mails.get(member.email) ?? 0) < owed.length) report(`no mail is lost: ${unsent?.type} was not sent`);
}

async function checkTotals(world, everyone) {
  const { report, http, run } = world;
  const [summary, plans, promoCodes] = await run(
    http('GET', '/reports/summary', { as: OWNER, query: { from: '2027-01-01', to: world.today() } }),
    http('GET', '/membership-plans', { as: OWNER }),
    http('GET', '/promo-codes', { as: OWNER }),
  );
  const paid = everyone.flatMap(({ invoice }) => invoice).filter(({ state }) => state.payment);
  const sums = [
    total(paid, ({ state }) => state.payment.amount),
    total(paid, ({ state, amountRefunded }) => Math.min(amountRefunded, state.payment.amount)),
  ];
  const { revenue = 0, refunds = 0 } = summary.body.currencies[0] ?? {};
  if (String(sums) !== String([revenue, refunds].map((amount) => Math.round(amount * 100))))
    report(`totals match the items: invoices have ${sums}, the report ${revenue} and ${refunds}`);
  const subscriptions = everyone.flatMap(({ subscription }) => subscription);
  for (const { id, name, activeMemberCount } of plans.body.data) {
    const held = subscriptions.filter(
      ({ planId, state }) => planId === id && ['ACTIVE', 'TRIAL'].includes(state.status),
    ).length;
    if (held !== activeMemberCount)
      report(`totals match the items: ${name} has ${held} members, and counts ${activeMemberCount}`);
  }
  for (const { id, redemptions, maxRedemptions } of promoCodes.body.data) {
    if (redemptions > maxRedemptions || redemptions !== total(everyone, ({ member }) => member[0].promoUses[id] ?? 0))
      report('promo codes keep to their limits');
  }
}

/** Run once faults are off and the system has had time to catch up. */
export async function check(world, gym) {
  const books = new Books(world.simulator.world, ACCOUNT);
  const chargesOf = Map.groupBy(
    books.all('charge').filter(({ status }) => status === 'succeeded'),
    ({ customer }) => customer,
  );
  const disputes = books.all('dispute');
  const everyone = gym.members.map(gym.itemsOf);
  for (const [n, member] of gym.members.entries()) {
    const items = everyone[n];
    const report = (problem) => world.report(`${member.email}: ${problem}`);
    const [door] = await world.run(
      world.http('GET', '/members/{id}/entitlements', { as: OWNER, params: { id: member.id } }),
    );
    checkMoney(items, chargesOf.get(items.member[0].stripeCustomer?.id) ?? [], disputes, report);
    checkAccess(items, door.body, gym, world.today(), report);
    checkCreditsAndBalance(items, report);
    checkMail(world, member, items, report);
  }
  await checkTotals(world, everyone);
  if (world.deliveries.held.length > 0)
    world.report(`messages still fail with no faults: ${JSON.stringify(world.deliveries.held[0])}`);
}
