import type { BookDocument, BookEntry, Movement } from '../../model/books.ts';
import { type Invoice, paymentOf, sumOfLines } from '../../model/invoice.ts';
import { partFrom } from '../../model/lots.ts';
import { ledgerIn, type Member } from '../../model/member.ts';
import type { Refund } from '../../model/refund.ts';
import type { Tenant } from '../../model/tenant.ts';
import { dateAt, type Instant } from '../../platform/calendar.ts';
import { type Minor, sum } from '../../platform/money.ts';

interface Papers {
  member: Member;
  /** Oldest first. Those left out are left as the books have them. */
  refunds: Refund[];
  /** What the books hold of it so far, in order. */
  entries: BookEntry[];
}

/** `credited` is how much of the sale has become the member's credit. Left out, it is left as the books have it. */
export type InvoiceFile = Papers & { invoice: Invoice; payer?: Member | null; credited?: Minor };
/** A payment that paid no invoice. */
export type StrayFile = Papers & { stray: { paymentIntentId: string; amount: Minor; byDebit?: true | undefined } };
export type BookFile = InvoiceFile | StrayFile;

export interface BookFacts {
  tenant: Tenant;
  now: Instant;
}

export const dated = (at: Instant, { tenant }: BookFacts) => ({ at, day: dateAt(at, tenant.timeZone) });

export const documentsIn = ({ entries }: Papers): BookDocument[] => entries.filter((one) => one.kind === 'document');
export const movementsIn = ({ entries }: Papers): Movement[] => entries.filter((one) => one.kind === 'movement');

/**
 * Credit goes under the invoice whose payment it was. An amount that was never collected has none, and nor has a payment
 * that paid no invoice: those go under the first invoice that can have drawn on them.
 */
export function creditedOn(invoice: Invoice, all: Invoice[], member: Member): Minor {
  const { credited = [], strays } = ledgerIn(member, invoice.currency);
  const drawers = all
    .filter((one) => one.currency === invoice.currency && paymentOf(one) && sumOfLines(one.lines, 'BALANCE') < 0)
    .map(({ number }) => number);
  const drawn = [{ from: 'CARRIED' as const, afterInvoice: 0 }, ...strays].filter(
    ({ afterInvoice = 0 }) => invoice.number === Math.min(...drawers.filter((number) => number > afterInvoice)),
  );
  return sum(partFrom(credited, invoice.id), ...drawn.map(({ from }) => partFrom(credited, from)));
}

export const stands = ({ state }: Refund): boolean => state.status !== 'FAILED';

/** It is entered and then reversed, however late the books hear of it. One that failed in format 1 is left out. */
export const wasUndone = ({ state }: Refund): boolean => state.status === 'FAILED' && state.at !== undefined;

export const failedAt = ({ state }: Refund, { now }: BookFacts): Instant =>
  (state.status === 'FAILED' && state.at) || now;
