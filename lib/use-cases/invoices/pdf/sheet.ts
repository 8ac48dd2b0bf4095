import { type DraftDocument, netIn, type Party } from '../../../model/books.ts';
import { type Invoice, paymentOf, receivedAt, sumOfLines, wayOf } from '../../../model/invoice.ts';
import { dateAt, type Instant } from '../../../platform/calendar.ts';
import { formatsFor } from '../../../platform/formats.ts';
import { type Minor, money, subtract } from '../../../platform/money.ts';
import { pdfWording } from './wording.ts';

export type Row = [label: string, value: string];

/** A document's figures. The lines add up to the subtotal, and that with the other rows before the total to the total. */
export interface Amounts {
  lines: Row[];
  beforeTotal: Row[];
  total: Row;
  /** Tax that the lines already contain. */
  included: Row[];
}

/** What a document says, with nothing left to decide but where it goes on the page. */
export interface Sheet extends Omit<Amounts, 'included'> {
  locale: string;
  name: string;
  title: string;
  status: string;
  issuedAt: Instant;
  seller: { name: string; details: string[] };
  buyer: { label: string; name: string; details: string[] };
  facts: Row[];
  columns: Row;
  afterTotal: Row[];
  reference: string;
}

function toolsFor({ locale, currency }: DraftDocument) {
  const formats = formatsFor(locale);
  return {
    words: pdfWording[locale],
    date: formats.date,
    amount: (minor: Minor) => formats.money(money(minor, currency)),
  };
}

export function amountsOf(document: DraftDocument): Amounts {
  const { words, amount } = toolsFor(document);
  const { lines, taxes, total } = document;
  const rows = (chosen: typeof lines) => chosen.map((line): Row => [line.description, amount(line.amount)]);
  const sold = lines.filter(({ kind }) => kind !== 'TAX' && kind !== 'BALANCE');
  const taxRows = (label: typeof words.taxOn) =>
    taxes
      .filter(({ tax }) => tax !== 0)
      .map(({ ratePercent, net, tax }): Row => [label(ratePercent, amount(net)), amount(tax)]);
  const subtotal = sumOfLines(sold);
  const allAdded = subtotal === netIn(taxes);
  const added = allAdded ? taxRows(words.taxOn) : rows(lines.filter(({ kind }) => kind === 'TAX'));
  const anyAdded = subtract(total, subtotal, sumOfLines(lines, 'BALANCE')) !== 0;
  return {
    lines: rows(sold),
    beforeTotal: [
      [words.subtotal, amount(subtotal)],
      ...added,
      ...rows(lines.filter(({ kind }) => kind === 'BALANCE')),
    ],
    total: [words.total, amount(total)],
    included: allAdded ? [] : taxRows(anyAdded ? words.taxInAll : words.taxWithin),
  };
}

/** What has become of an invoice since. It is a stamp on the document, and alters none of its figures. */
function settlementOf(document: DraftDocument, invoice: Invoice, timeZone: string) {
  const { words, amount, date } = toolsFor(document);
  const { state, desk } = invoice;
  const payment = paymentOf(invoice);
  const on = (label: string, at: Instant): Row => [label, date(dateAt(at, timeZone))];
  const status = words.status[payment?.method === 'WAIVED' ? 'WAIVED' : state.status];
  if (state.status === 'VOID') return { status, facts: [on(words.voidedOn, state.at)], rows: [] };
  if (!payment) return { status, facts: [], rows: [[words.due, amount(document.total)] as Row] };
  const atDesk = payment.method === 'OFFLINE' ? desk : undefined;
  const method = wayOf(payment);
  const way = words.paidBy[method === 'OFFLINE' ? (atDesk?.method ?? 'OTHER') : method];
  const received = receivedAt(payment);
  if (!received)
    return { status: words.status.ON_ITS_WAY, facts: [], rows: [[words.beingDebited, amount(payment.amount)] as Row] };
  const facts = payment.method === 'WAIVED' ? [] : [on(words.paidOn, received)];
  if (atDesk?.reference) facts.push([words.paymentReference, atDesk.reference]);
  return { status, facts, rows: [[way, amount(payment.amount)] as Row] };
}

/** `invoice` is the one that the document is, and null for a credit note or a reversal. */
export function documentSheet(document: DraftDocument, invoice: Invoice | null, timeZone: string): Sheet {
  const { words, date } = toolsFor(document);
  const { type, documentNumber, corrects, seller, buyer, periodStart, periodEnd } = document;
  const { included, ...amounts } = amountsOf(document);
  const settlement = invoice && settlementOf(document, invoice, timeZone);
  const title = documentNumber ? words.titles[type] : words.proForma;
  const given = (...rows: [string, string | null | undefined][]) => rows.filter((row): row is Row => Boolean(row[1]));
  const detailsOf = ({ address, taxId, email }: Party) =>
    [...(address ?? '').split('\n'), taxId ? `${words.taxId}: ${taxId}` : '', email ?? ''].filter((line) =>
      line.trim(),
    );

  const period: Row[] =
    periodStart === periodEnd
      ? [[words.supplied, date(periodStart)]]
      : [
          [words.periodStart, date(periodStart)],
          [words.periodEnd, periodEnd ? date(periodEnd) : words.noEnd],
        ];

  return {
    locale: document.locale,
    name: `${title} ${documentNumber ?? ''}`.trim(),
    title,
    status: (corrects ? (corrects.reverses ? words.undone : words.causes[corrects.cause]) : settlement?.status) ?? '',
    issuedAt: document.at,
    seller: { name: seller.name, details: detailsOf(seller) },
    buyer: { label: words.billedTo, name: buyer.name, details: detailsOf(buyer) },
    facts: [
      ...given(
        [words.number, documentNumber],
        [words.issued, date(document.day)],
        [words.forMember, document.forMember],
        [words.forInvoice, corrects?.invoiceNumber],
        [words.reverses, corrects?.reverses],
      ),
      ...(settlement?.facts ?? []),
      ...period,
    ],
    columns: [words.description, words.amount],
    ...amounts,
    afterTotal: [...included, ...(settlement?.rows ?? [])],
    reference: `${words.reference}: ${document.invoiceId}`,
  };
}
