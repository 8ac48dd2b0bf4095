import type { Field } from './fields.ts';
import { type Cell, isBlank, type Line } from './files/table.ts';
import { type LineReader, lineReaders, type Reading } from './line-reader.ts';
import { readDetails, readProfile, readText } from './read-person.ts';
import { readStated } from './read-stated.ts';
import type { PreparedRow } from './row.ts';
import { isGoingOn, knownStatus } from './statuses.ts';
import { wordsOf } from './words.ts';

const matching = (pattern: RegExp) => (cell: Cell) => pattern.exec(String(cell))?.[0];
const [asCustomer, asSubscription] = [matching(/^cus_\w{1,250}$/), matching(/^sub_\w{1,250}$/)];

const THEMSELVES = /^(self|selbst|selbstzahler|(lui|elle)[- ]même|(él|ella) mism[oa]|kendisi)$/i;

/** Said of many people, and so no one's name. */
const GROUP =
  /\b(members|memberships|adults|juniors|seniors|students|families|leavers|\w*mitglieder|erwachsene|jugendliche|membres|adherents|adultes|enfants|socios|adultos|uyeler)\b/;

const FOOTNOTE =
  /^(last updated|updated|as of|as at|printed|exported|generated|page|stand|seite|mis a jour|actualizado)\b.*\d/;

/** "Ex" and "Grace" could be all of someone's name. */
const isStatusHeading = (label: Cell) => String(label).length > 5 && knownStatus(label) !== undefined;

const TOTAL =
  /^((grand|sub|sous|genel|ara) ?)?(totals?|totaux|totale?s|toplam|summe|gesamt\w*|insgesamt|zwischensumme|anzahl|somme|suma)\b|^(sum|count|average)( of .*| \d+)?$| (total|toplami?)$/;

/** A line under or between the members that adds them up, or a heading that is merged across the columns. */
function isNobody({ line, cell, reading }: LineReader): boolean {
  if (line.isHeading) return true;
  if (String(cell('email') ?? '').includes('@')) return false;
  const label = line.cells.find((one) => !isBlank(one)) ?? '';
  const isAlone = reading.header.titles.length > 1 && line.cells.filter((one) => !isBlank(one)).length === 1;
  if (
    isAlone &&
    (GROUP.test(wordsOf(label).join(' ')) || FOOTNOTE.test(wordsOf(label).join(' ')) || isStatusHeading(label))
  )
    return true;
  const hasPlan =
    cell('planName') !== undefined && cell('planName') !== label && !/^\d+$/.test(String(cell('planName')));
  const name = cell('name') ?? cell('firstName') ?? cell('lastName') ?? '';
  const isTotal = (text: Cell) => TOTAL.test(wordsOf(text).join(' '));
  // "Total Fitness Ltd" has a plan, and a subtotal that has one is called only that.
  return [label, name].some(
    (text) => isTotal(text) && (!hasPlan || (wordsOf(text).length === 1 && text === name && !cell('lastName'))),
  );
}

function checkNoPlan({ cell, errors, warn }: LineReader, isCurrent: boolean): void {
  if (cell('planName') !== undefined) return;
  if ((cell('membershipEndDate') ?? cell('membershipStartDate')) !== undefined)
    errors.push({ field: 'planName', message: 'The row has membership dates but no membership type' });
  else if (
    isCurrent ||
    cell('nextPaymentDate') ||
    /[1-9]/.test(String(cell('membershipPriceAtPurchase') ?? cell('planPrice')))
  )
    warn('NO_PLAN', 'The row seems to be a paying member’s, but names no plan. They come in with no membership.');
}

/** Unless its header names Stripe, the column may have the ids of other gateways too. */
function stripeId({ read, readIfSound, reading }: LineReader, field: Field, as: typeof asCustomer, expected: string) {
  const { titles, places } = reading.header;
  return (/stripe/i.test(titles[places[field] ?? -1] ?? '') ? read : readIfSound)(field, as, expected);
}

function readRow(reader: LineReader): PreparedRow {
  const { line, reading, errors, warnings, cell } = reader;
  const { titles } = reading.header;
  if (!line.cells.slice(titles.length).every(isBlank))
    errors.push({ field: 'row', message: 'The row has more cells than the header. Quote any that holds a separator.' });
  const statuses = { member: reader.status('status'), membership: reader.status('subscriptionStatus') };
  const profile = readProfile(reader, statuses);
  const planName = readText(reader, 'planName');
  checkNoPlan(reader, isGoingOn(statuses.membership?.meaning ?? null) || reader.flag('active') === true);
  const row: PreparedRow = {
    line: line.line,
    profile,
    details: readDetails(reader),
    exportedId: (reader.fromDues && String(line.cells[titles.indexOf('id')] ?? '')) || null,
    stated: planName ? readStated(reader, planName, statuses) : null,
    stripeCustomerId: stripeId(reader, 'stripeCustomerId', asCustomer, 'a Stripe customer id (cus_…)'),
    stripeSubscriptionId: stripeId(reader, 'stripeSubscriptionId', asSubscription, 'a Stripe subscription id (sub_…)'),
    payerNames: [cell('payerId'), cell('payerEmail')].flatMap((found) =>
      found === undefined || THEMSELVES.test(String(found)) ? [] : [String(found).slice(0, 254)],
    ),
    errors,
    warnings,
    action: errors.length > 0 ? 'error' : 'create',
    plan: null,
    membership: null,
    twins: 0,
    leftOut: false,
    payer: null,
  };
  if (reader.fromDues || !isNobody(reader)) return row;
  warnings.length = 0;
  reader.warn('NOT_A_MEMBER', 'The row looks like a total or a heading, and was skipped.');
  return { ...row, action: 'skip', leftOut: true, stated: null, errors: [] };
}

export function readRows(reading: Reading, lines: Line[]): PreparedRow[] {
  const readerOf = lineReaders(reading);
  return lines.map((line) => readRow(readerOf(line)));
}
