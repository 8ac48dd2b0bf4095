import { costOf, feeOf } from '../model/money.ts';
import { periodsIn } from '../model/periods.ts';
import { priceOf, withTax } from '../model/prices.ts';
import { cents, isStripes, linesOf } from '../model/sums.ts';

/** Any other event between a quote and its order may rightly have changed the amount. */
const HARMLESS =
  /^(PURCHASE_BEGUN|STRIPE_CUSTOMER_LINKED|PAYMENT_|BOOKING_|CHECK|PASS_|TASK_|CARD_|RENEWAL_(ANNOUNCED|REMINDED))/;

const PLACES_AN_ORDER = /^(INVOICE_(ISSUED|PAID)|PAYMENT_STARTED)$/;

function checkQuotes({ member, events, family, count }, report) {
  for (const { quote, invoice, eventsBefore } of member.quotes) {
    // The order begins with its invoice, or with the payment of one that was owed already.
    const placed = events.findIndex(
      ({ type, data }, n) => n >= eventsBefore && PLACES_AN_ORDER.test(type) && data.invoiceId === invoice.id,
    );
    const issued = events.find(({ type, data }) => type === 'INVOICE_ISSUED' && data.invoiceId === invoice.id);
    const ranks = issued.club.familyDiscounts.length > 0 ? family.eventsBeside(issued) : [];
    if (
      ![...events.slice(eventsBefore, Math.max(placed, eventsBefore)), ...ranks].every(({ type }) =>
        HARMLESS.test(type),
      )
    )
      continue;
    if (invoice.total > quote.total)
      report(
        `no charge exceeds what was told: ${invoice.id} is ${cents(invoice.total)}, its quote ${cents(quote.total)}`,
      );
    count('quotes', invoice.id);
  }
}

/** Every period that was paid for, or that went by while its invoice was owed. */
const periodsBilled = (events) =>
  events.flatMap(({ type, data, bought, passed }) => [
    ...(passed ? [{ ...passed, automatic: true }] : []),
    ...(bought && type !== 'PLAN_CHANGED' ? [{ ...data, ...bought }] : []),
  ]);

const NAMES_THE_PRICE =
  /^(SUBSCRIPTION_(STARTED|RENEWED)|TRIAL_|MEMBERSHIP_IMPORTED|PLAN_CHANGE|RENEWAL_(ANNOUNCED|REMINDED)|PRICE_RISE|BILLING_TAKEN_OVER)/;

/** The most that a period of a plan could cost when the member last heard of it. */
function ceilingOf(planId, { club }, { gym, events }) {
  const plan = club.plans[planId];
  const imported = events.find(({ type }) => type === 'MEMBERSHIP_IMPORTED')?.data.paid.minor ?? 0;
  const earlier = gym.history.filter(({ since }) => since <= club.since).map(({ plans }) => plans[planId].price);
  return withTax(
    priceOf(plan, plan.grandfatherPricing ? Math.max(...earlier, imported / 100) : plan.price),
    plan,
    club,
  );
}

/** A renewal that nobody asked for, against its notice, or else the price when the member last heard of it. */
function checkNotices(story, report) {
  const { events, money, count } = story;
  for (const { invoiceId, subscriptionId, plan, runs, automatic } of periodsBilled(events)) {
    if (!automatic) continue;
    const [{ from: periodStart }] = runs;
    const issued = money.invoices.get(invoiceId);
    if (issued.actor.type === 'MEMBER' || issued.actor.type === 'STAFF') continue;
    const heard = events
      .slice(0, events.indexOf(issued))
      .filter((event) => event.data.subscriptionId === subscriptionId);
    const latest = heard.findLast((event) => NAMES_THE_PRICE.test(event.type));
    const notice = latest.data.charge?.on === periodStart ? latest.data.charge.amount.minor : null;
    const [asked, told] =
      notice === null
        ? [
            costOf(issued.data) - feeOf(issued, plan),
            Math.round(ceilingOf(plan.id, latest, story) * periodsIn(runs)) + (plan.billingDay ? 2 : 1),
          ]
        : [issued.data.total.minor, notice];
    if (asked > told)
      report(`no charge exceeds what was told: ${invoiceId} is ${asked}, and ${latest.type} gave ${told}`);
    count(notice === null ? 'renewals with no notice' : 'renewals against their notice', invoiceId);
  }
}

/**
 * A period starts from a price that its plan has had, or that was imported, and a part-period from its share of that.
 * Only an enrolment's first may have an agreed price.
 */
function checkListPrices({ gym, member, events, money, count }, report) {
  const imported = events.filter(({ type }) => type === 'MEMBERSHIP_IMPORTED').map(({ data }) => data.paid.minor);
  for (const [n, { invoiceId, plan, runs }] of periodsBilled(events).entries()) {
    if (isStripes(invoiceId) || (n === 0 && member.enrolledFrom)) continue;
    const price = linesOf(money.invoices.get(invoiceId).data, 'PLAN');
    const listed = [...imported, ...gym.history.map(({ plans }) => cents(plans[plan.id].price))];
    if (!listed.some((whole) => Math.abs(whole * periodsIn(runs) - price) <= 0.5 + 1e-6))
      report(`a period is at the plan's price: ${invoiceId} starts from ${price}, for ${periodsIn(runs)} of one`);
    if (periodsIn(runs) !== 1) count(runs.length > 1 ? 'rollovers' : 'part-periods', invoiceId);
  }
}

export const checkMember = [checkQuotes, checkNotices, checkListPrices];
