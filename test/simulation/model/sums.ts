export const total = (items, amountOf = (amount) => amount) => items.reduce((sum, item) => sum + amountOf(item), 0);

/** The API's amounts are in whole units such as dollars, and everything else is in cents. */
export const cents = (dollars) => Math.round(dollars * 100);

/** The sum of an `INVOICE_ISSUED` event's lines of some kinds. */
export const linesOf = ({ lines }, ...kinds) =>
  total(
    lines.filter(({ kind }) => kinds.includes(kind)),
    ({ amount }) => amount.minor,
  );

/** An invoice that Stripe Billing raised is named after Stripe's id. */
export const isStripes = (invoiceId) => /_s[0-9a-f]{24}$/.test(invoiceId);

/** The invoice that one of Stripe's payments pays, or did until the bank reversed it. */
export const invoicePaidBy = ({ invoice }, id) =>
  invoice.find(({ state, reversals = [] }) => [state.payment, ...reversals].some((one) => one?.paymentIntentId === id));

export const isOnItsWay = ({ state }) => state.payment?.debit?.clearedAt === null;
