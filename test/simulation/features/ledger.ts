import { ROUNDING, surplusOf } from '../model/money.ts';
import { Purse } from '../model/purse.ts';
import { cents, invoicePaidBy, isStripes, linesOf, total } from '../model/sums.ts';

function periodPaid(money, { data, today, bought }, { gym }) {
  const { subscriptionId, periodStart, periodEnd, planType = 'SUBSCRIPTION' } = data;
  if (!periodEnd || planType !== 'SUBSCRIPTION') return money.earnAnyArrival();
  const days = money.daysOf(subscriptionId);
  days.mayBeRedated = isStripes(data.invoiceId) && gym.leftUtc();
  const { funds, leftOver } = money.takeArrival();
  money.earnFee(funds, money.invoices.get(data.invoiceId), bought.plan);
  days.addRuns(days.addPeriod(periodStart, periodEnd, today), bought.runs, funds);
  money.credit(leftOver);
}

export const moneyEvents = {
  INVOICE_ISSUED(money, event) {
    const { data } = event;
    money.earnAnyArrival();
    money.invoices.set(data.invoiceId, event);
    if (!isStripes(data.invoiceId))
      money.drawn.set(data.invoiceId, money.draw(surplusOf(data) - linesOf(data, 'BALANCE')));
  },
  INVOICE_VOIDED(money, { data: { invoiceId } }) {
    const drawn = money.drawn.get(invoiceId);
    if (money.drawn.delete(invoiceId)) money.credit(drawn);
  },
  INVOICE_PAID(money, { data }) {
    if (money.reversed.has(data.invoiceId)) return;
    money.earnAnyArrival();
    money.paid.put(data.invoiceId, data.amount.minor);
    money.arriving = data;
  },
  TRIAL_STARTED: (money, { data, today }) => money.daysOf(data.subscriptionId).addPeriod(today, data.trialEnd, today),
  SUBSCRIPTION_STARTED: periodPaid,
  SUBSCRIPTION_RENEWED: periodPaid,
  BILLING_TAKEN_OVER(money, { data }) {
    const days = money.daysOf(data.subscriptionId);
    days.redate(data.billsFrom);
    days.mayBeRedated = false;
  },
  DATES_EDITED: (money, { data, today }) => money.daysOf(data.subscriptionId).editDates(...data.to, today),
  SUBSCRIPTION_CANCELLED(money, { data, today }) {
    const days = money.daysOf(data.subscriptionId);
    Object.assign(days, { cancelled: true, stoppedOn: days.stoppedOn ?? today });
  },
};

const differ = (a, b) => Math.abs(a - b) > ROUNDING;

export async function checkAtOnce({ world, money, memberships, today, read }, report) {
  // So that these checks can also be run on a release that has no ledger.
  if (!world.serves('/members/{id}/ledger')) return;
  const [ledger = {}] = (await read('/ledger')).data;
  const places = money.placesOn(today);
  // A period that is owed is invoiced on its day, and draws on the balance, whether or not a sweep has written that down.
  if ([...memberships.values()].some((model) => model.held && model.end <= today && !model.unpaid)) {
    const drawn = Math.max(0, places.balance - Math.max(0, cents(ledger.balance ?? 0)));
    Object.assign(places, { balance: places.balance - drawn, held: places.held + drawn });
  }
  for (const [place, amount] of Object.entries(places)) {
    const claimed = cents(ledger[place] ?? 0);
    if (differ(claimed, amount))
      report(`the ledger agrees: it has ${claimed} ${place}, and the model ${Math.round(amount)}`);
  }
  world.count('checked: ledgers');
}

/** The money that is really there, against the model's days and the credit that Dues and Stripe would let be spent. */
export async function checkMember({ items, events, money, today, stripe, read }, report) {
  const atDesk = new Purse();
  for (const { type, data } of events) {
    if (type === 'INVOICE_PAID' && data.method === 'OFFLINE') atDesk.put(data.invoiceId, data.amount.minor);
    if (type === 'REFUND_MADE' && data.source === 'OFFLINE') atDesk.put(data.invoiceId, -data.amount.minor);
  }
  // What a member has had back twice is a loss to the club, and in no ledger. A debit counts while it is on its way.
  const kept = new Purse().add(atDesk);
  for (const { id, status, payment_intent, amount, amount_refunded, lost = 0 } of [
    ...stripe.charges,
    ...stripe.pending,
  ]) {
    const invoice = invoicePaidBy(items, payment_intent);
    if (invoice || status === 'succeeded') kept.put(invoice?.id ?? id, amount - amount_refunded - lost);
  }
  const there = total([...kept.values()], (amount) => Math.max(0, amount));
  const { opening, earned, held } = money.placesOn(today);
  const balance = cents((await read()).balance) + stripe.credit;
  if (differ(there + opening, earned + held + balance)) {
    const places = `${Math.round(earned)} used + ${Math.round(held)} held + ${balance} balance`;
    report(`money is conserved: ${there} at Stripe and the desk + ${opening} imported is not ${places}`);
  }
}
