import { parse } from 'csv-parse/sync';
import { ROUNDING } from '../model/money.ts';
import { cents, isOnItsWay, isStripes, total } from '../model/sums.ts';

async function readJournal(look, cursor) {
  const { csv, link } = await look('/exports/journal', null, cursor && { cursor });
  const rows = parse(csv, { columns: true, bom: true }).map((row) => ({
    ...row,
    amount: cents(Number(row.debit) - Number(row.credit)),
  }));
  return link ? [...rows, ...(await readJournal(look, /cursor=([\w-]+)/.exec(link)[1]))] : rows;
}

const balanceOf = (rows, account) => total(rows, (row) => (row.account.startsWith(account) ? row.amount : 0));
const isOwed = ({ grant, reversals }) => reversals !== undefined || (grant.type === 'RENEWAL' && grant.due);

function checkNumbers(documents, report) {
  const own = documents.filter(({ type, invoiceId }) => type !== 'INVOICE' || !isStripes(invoiceId));
  for (const [run, given] of Map.groupBy(own, ({ type, day }) => `${type} ${day.slice(0, 4)}`)) {
    const counts = given.map(({ documentNumber }) => Number(documentNumber.slice(-6))).toSorted((a, b) => a - b);
    const wrong = counts.findIndex((count, n) => count !== n + 1);
    if (wrong >= 0) report(`numbers have no gap or repeat: ${run} has ${counts[wrong]} in place ${wrong + 1}`);
  }
}

async function checkAccounts({ world, member, items, stripe, money, read }, rows, report) {
  const same = (what, journal, elsewhere) =>
    journal === elsewhere || report(`the journal agrees with ${what}: ${member.name} has ${journal}, not ${elsewhere}`);

  const numbered = (items.document ?? []).filter(({ type }) => type === 'INVOICE').map(({ invoiceId }) => invoiceId);
  const due = items.invoice.filter((invoice) => isOwed(invoice) || invoice.state.status === 'PAID').map(({ id }) => id);
  same('the invoices', String(numbered.toSorted()), String(due.toSorted()));

  const atStripe = total(stripe.charges, ({ amount, amount_refunded, lost }) => amount - amount_refunded - lost);
  same(
    "Stripe's books",
    balanceOf(rows, 'assets:payments:card') + balanceOf(rows, 'assets:payments:bank-debit'),
    atStripe,
  );

  // A dispute can take back what was already refunded. The ledger does not count that, and the member owes it.
  const twice = total(items.invoice, ({ state, amountRefunded }) =>
    Math.max(0, amountRefunded - (state.payment?.amount ?? 0)),
  );
  const owed = total(items.invoice, (invoice) =>
    isOwed(invoice) && invoice.state.status === 'OPEN' ? invoice.total : 0,
  );
  // A debit is owed until it clears. Where one was refunded and returned, its invoice says what is owed.
  const onItsWay = total(items.invoice, (invoice) => (isOnItsWay(invoice) ? invoice.total : 0));
  const invoiced = total(items.invoice, ({ reversals, state, amountRefunded, total: whole }) =>
    reversals && !state.payment?.amount ? Math.min(whole, amountRefunded) : 0,
  );
  same('what is owed', balanceOf(rows, 'assets:receivables'), owed + onItsWay + twice - invoiced);
  if (items.refund.some(({ invoiceId, source }) => !invoiceId && source === 'DISPUTE')) return;

  const [{ paid = 0, returned = 0, balance = 0 } = {}] = (await read('/ledger')).data;
  same("the ledger's payments", balanceOf(rows, 'assets:payments'), cents(paid - returned) - onItsWay - twice);
  // An offer is in no journal, and Stripe's credit leaves the ledger only when its invoice is paid.
  const drawn = total(items.invoice, ({ id, state, lines, grant, reversals }) => {
    // Credit that came from a reversed debit is set aside until its invoice is settled.
    if (reversals) return state.status === 'OPEN' ? reversals.at(-1).fromCredit : 0;
    const moved = state.status === 'OPEN' ? total(lines, ({ kind, amount }) => (kind === 'BALANCE' ? amount : 0)) : 0;
    if (isOwed({ grant })) return isStripes(id) ? moved : 0;
    return state.status === 'OPEN' && !isStripes(id) ? (grant.surplus ?? 0) - moved : 0;
  });
  // Opening value is in no document, and the model knows it only to the rounding.
  const credit = 0 - balanceOf(rows, 'liabilities:member-credit');
  const undocumented = cents(balance) + drawn - credit;
  const opening = money.openingCredited > 0 && Math.abs(undocumented - money.openingCredited) <= ROUNDING;
  same(
    "the ledger's balance",
    credit + (opening ? undocumented : Math.round(money.openingCredited)),
    cents(balance) + drawn,
  );
  world.count('checked: journal');
}

export async function checkClub({ report, look }, _gym, stories) {
  checkNumbers(
    stories.flatMap(({ items }) => items.document ?? []),
    report,
  );
  const rows = await readJournal(look);
  for (const [document, own] of Map.groupBy(rows, ({ date, document }) => `${document} on ${date}`))
    if (balanceOf(own, '') !== 0) report(`debits equal credits: not for ${document}`);
  const byMember = Map.groupBy(rows, ({ memberId }) => memberId);
  for (const story of stories) await checkAccounts(story, byMember.get(story.member.id) ?? [], report);

  const { data } = await look('/reports/takings', null, { from: '2027-01-01', to: '2040-01-01' });
  if (total(data, ({ amount }) => cents(amount)) !== balanceOf(rows, 'assets:payments'))
    report('the journal agrees with the takings');
}
