import { invoicePaidBy, total } from '../model/sums.ts';

const GOOD = '4242424242424242';
const BEHAVIOURS = [GOOD, GOOD, '4000000000009995', '4000000000009995', '4000000000009979', '4000002760003184'];

export function memberActions({ world, dice, items, email, unpaid, own, staff, paying, recent }) {
  const { simulator } = world;
  const oldOrRecent = (list) => (dice.chance(0.25) ? dice.pick(list) : recent(list));
  const atStripe = (name, work) => () => {
    try {
      work(oldOrRecent(simulator.chargesOf(email).filter(({ status }) => status === 'succeeded')));
      world.count(`done: ${name}`);
    } catch {
      // There was no such charge or card, or Stripe refused.
    }
  };
  const open = items.invoice.find(({ state }) => state.status === 'OPEN')?.id;
  const paid = oldOrRecent(items.invoice.filter(({ state }) => state.status === 'PAID'))?.id;
  const part = ({ amount }) => dice.pick([undefined, Math.min(300, amount), Math.ceil(amount / 2)]);
  return [
    [open ? 25 : 0, () => paying('/invoices/{id}/pay', open)],
    [open ? 3 : 0, () => staff('POST', '/invoices/{id}/void', open)],
    [unpaid || !items.member[0].stripeCustomer?.card ? 20 : 3, () => own('POST', '/billing/portal')],
    [5, () => staff('POST', '/invoices/{id}/refund', paid, { amount: dice.pick([undefined, undefined, 5, 17.5]) })],
    [5, atStripe('a card starts or stops failing', () => simulator.setCard(email, dice.pick(BEHAVIOURS)))],
    [3, atStripe('dashboard refund', (charge) => simulator.refundInDashboard(charge.id, part(charge)))],
    [
      2,
      atStripe('dispute', ({ id }) => simulator.dispute(id, undefined, dice.pick([undefined, 'won', 'lost', 'lost']))),
    ],
  ];
}

/** Dues's records against Stripe's own books, both ways. */
export function checkMember({ items, stripe: { charges, pending } }, report) {
  const { invoice: invoices, refund: refunds } = items;
  const made = (list) => total(list, ({ state, amount }) => (state.status === 'MADE' ? amount : 0));
  for (const charge of charges) {
    const name = charge.metadata.duesInvoiceId ?? charge.id;
    const invoice = invoicePaidBy(items, charge.payment_intent);
    const reversed = invoice?.reversals?.some(({ paymentIntentId }) => paymentIntentId === charge.payment_intent);
    const ofCharge = refunds.filter((refund) => refund.charge?.paymentIntentId === charge.payment_intent);
    const recorded = made(ofCharge);
    const returned = ofCharge.some(({ source, amount }) => source === 'CARD' && amount === charge.amount);
    if (invoice ? (reversed ? invoice.total : invoice.state.payment.amount) !== charge.amount : !returned)
      report(`every charge is recorded: ${charge.amount} for ${name} is not`);
    const gone = charge.amount_refunded + (reversed ? 0 : charge.lost);
    if (
      recorded !== gone ||
      (invoice && invoice.amountRefunded !== made(refunds.filter(({ invoiceId }) => invoiceId === invoice.id)))
    )
      report(
        `every refund is recorded: Stripe has ${gone} on ${name}, Dues ${recorded} and ${invoice?.amountRefunded}`,
      );
  }
  for (const { id, state } of invoices) {
    const { method, paymentIntentId } = state.payment ?? {};
    if (method === 'CARD' && ![...charges, ...pending].some(({ payment_intent }) => payment_intent === paymentIntentId))
      report(`nobody has unpaid access: Stripe has no charge for ${id}`);
  }
}
