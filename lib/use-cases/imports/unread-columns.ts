import { fullName } from '../../model/member.ts';
import { sameDuration } from '../../platform/calendar.ts';
import { once } from '../../platform/lazy.ts';
import { foldCase } from '../../platform/text.ts';
import { importedStatus } from '../../rules/subscriptions/carry-over.ts';
import { readAmount } from './amounts.ts';
import { isOwnExport } from './cells.ts';
import { MEMBERSHIP_HEADERS } from './fields.ts';
import { type Cell, isBlank, type Line, quoted } from './files/table.ts';
import { dateIn, type Reading } from './line-reader.ts';
import { isLiveOn } from './membership.ts';
import type { PreparedRow } from './row.ts';
import { looksLike } from './samples.ts';
import { isGoingOn, knownStatus, type StatusMeaning } from './statuses.ts';
import { warnerOf } from './warnings.ts';
import { lengthOf, never, wordsOf, yesOrNo } from './words.ts';

// A column that was not recognised is judged by its values. It is warned of on the rows that it could have changed.

/** Dates and amounts that say nothing of what is paid for. */
const INCIDENTAL =
  /birth|geburt|naissance|nacimiento|dogum|updated|modified|login|seen|visit|check ?in|attend|creat|regist|waiver|mandat|medical|certific|card|lifetime|\b(id|no|nr|zip|age|count|number|phone|tel)\b/;
const ENDING =
  /\b(end|left|leav|until|till|thru|through|due|bis|fin\b|son\b)|expir|cancel|terminat|renew|resign|death|deceas|sterb|deces|delet|valid|next|ende\b|ablauf|austritt|kundig|fallig|echeance|resili|baja|venc|caduc|hasta|bitis|iptal|ayril|freez|frozen|paus|hold|resum/;
const MONEY =
  /price|amount|fee|cost|total|rate|dues|paid|pay|charge|subtotal|mrr|beitrag|betrag|preis|prix|montant|tarif|cotis|cuota|importe|precio|ucret|tutar|fiyat|aidat/;
const ADJUSTING = /discount|balance|owed|owing|outstanding|arrears|rabatt|remise|descuento|indirim|borc/;

const PAYING =
  /\b(paid by|payer|pays|bill(ed)? to|primary|main member|bezahlt von|paye par|pagado por|titular)\b|zahler|payeur|pagador|hauptmitglied|odeyen/;
const CONTRACT = [
  ['noticeDays', /notice (period|days|months)|^notice$|kundigungsfrist|preavis|preaviso|ihbar/],
  [
    'commitmentEnd',
    /commitment|minimum term|contract (length|term)|mindestlaufzeit|(d|duree) engagement|permanencia|taahhut/,
  ],
  ['earlyExitFee', /(cancel\w*|termination|exit) (fee|charge)|frais de resiliation|penalizacion/],
] as const;

type Doubt = (cell: Cell, row: PreparedRow) => boolean;
interface Suspect {
  kind: string;
  field: string;
  doubts: Doubt;
}

const assumed = ({ warnings }: PreparedRow, ...causes: string[]) =>
  warnings.some(({ cause }) => causes.includes(cause));

const namesOf = ({ profile }: PreparedRow) =>
  [profile.externalId, profile.email, fullName(profile)].flatMap((name) => (name ? foldCase(name) : []));

/** "Paid by" may hold a relative, or "Cheque". */
function payerSuspect(rows: PreparedRow[]): Suspect {
  const people = once(() => new Set(rows.flatMap(namesOf)));
  const doubts: Doubt = (cell, row) => {
    const name = foldCase(String(cell));
    return row.payerNames.length === 0 && people().has(name) && !namesOf(row).includes(name);
  };
  return { kind: 'a payer', field: 'payerId', doubts };
}

function suspectIn(place: number, reading: Reading, rows: PreparedRow[]): Suspect | null {
  const { header, today } = reading;
  const [title, samples] = [wordsOf(header.titles[place] ?? '').join(' '), header.samples[place] ?? []];
  const isLive = ({ membership }: PreparedRow) => membership !== null && isLiveOn(membership, today);
  function contradicts(meaning: StatusMeaning | undefined, row: PreparedRow): boolean {
    if (!meaning || !row.membership) return false;
    if (!isLive(row)) return meaning === 'ACTIVE' && !row.stated?.status;
    if (meaning === 'PAUSED' || meaning === 'TRIAL') return importedStatus(row.membership, today) !== meaning;
    return meaning === 'CANCELLED' ? !row.membership.lastDay : !isGoingOn(meaning);
  }
  const ofStatus = (doubts: Doubt) => ({ kind: 'a status', field: 'subscriptionStatus', doubts });

  if (PAYING.test(title) && !looksLike('date', samples) && !looksLike('answer', samples)) return payerSuspect(rows);
  const [term] = CONTRACT.find(([, words]) => words.test(title)) ?? [];
  if (term) {
    const doubts: Doubt = (cell, row) =>
      isLive(row) && !row.stated?.[term] && (/[1-9]/.test(String(cell)) || yesOrNo(cell) === 'YES');
    return { kind: 'a term of a contract', field: term, doubts };
  }
  if (/^(season|saison|temporada|sezon|(membership|subscription) year|beitragsjahr)$/.test(title))
    return { kind: 'a season', field: 'membershipEndDate', doubts: (_, row) => assumed(row, 'ASSUMED_END') };
  if (looksLike('date', samples)) {
    if (INCIDENTAL.test(title)) return null;
    const ends = ENDING.test(title) && !/trial|start/.test(title);
    const doubts: Doubt = (cell, row) => {
      const date = never(cell) ? null : dateIn(reading, cell);
      if (date === undefined || !row.membership || date === row.membership.end) return false;
      if (assumed(row, 'ASSUMED_END')) return date !== row.membership.start;
      // What ended before this membership began, or would only confirm that it is over, changes nothing.
      return ends && (isLive(row) ? !date || date > row.membership.start : !date || date >= today);
    };
    return { kind: 'a date', field: 'membershipEndDate', doubts };
  }
  if (samples.length > 0 && samples.every((cell) => yesOrNo(cell))) {
    // As in "Cancelled: yes" and "Paid: no".
    const [meaning] = /mail|news|sms|market/.test(title)
      ? []
      : [title, ...title.split(' ')].flatMap((words) => knownStatus(words)?.meaning ?? []);
    const opposite = meaning === 'ACTIVE' && !/new|comp|honorary/.test(title) ? 'INACTIVE' : undefined;
    return meaning ? ofStatus((cell, row) => contradicts(yesOrNo(cell) === 'YES' ? meaning : opposite, row)) : null;
  }
  if (/mail|news|sms|market/.test(title)) return null;
  if (looksLike('status', samples)) return ofStatus((cell, row) => contradicts(knownStatus(cell)?.meaning, row));
  if (/\b(status|statut|estado|durum)\b/.test(title) && !/marital/.test(title))
    return ofStatus((cell, row) => isLive(row) && !row.stated?.status && knownStatus(cell)?.meaning !== 'ACTIVE');
  if (looksLike('length', samples) || /duration|length|interval|cycle|frequency/.test(title)) {
    const doubts: Doubt = (cell, row) => {
      const length = lengthOf(cell);
      if (!isLive(row)) return false;
      return length
        ? !sameDuration(length === 'LIFETIME' ? null : length, row.plan?.duration ?? null)
        : !row.stated?.length;
    };
    return { kind: 'a length', field: 'planName', doubts };
  }
  if (!looksLike('amount', samples) || INCIDENTAL.test(title)) return null;
  const isMoney = MONEY.test(title) || samples.some((cell) => /\d[.,]\d\d$|\p{Sc}/u.test(String(cell)));
  const doubts: Doubt = (cell, row) => {
    const { POINT, COMMA } = readAmount(cell);
    return (
      Boolean(POINT ?? COMMA) && isLive(row) && (ADJUSTING.test(title) || (isMoney && assumed(row, 'ASSUMED_PRICE')))
    );
  };
  return isMoney || ADJUSTING.test(title) ? { kind: 'an amount', field: 'membershipPriceAtPurchase', doubts } : null;
}

const PLAN = /plan|level|tier|membership|package|product|subscription|contract|vertrag|abo|formule|uyelik|paket/;

/** A list of contacts has no plans, and needs no warning. One that has anything of a membership does. */
function warnOfNoPlans({ header: { places, titles, unread } }: Reading, rows: PreparedRow[]): void {
  const isRead = Object.keys(places).some((field) => field === 'status' || field in MEMBERSHIP_HEADERS);
  const others = unread.map((place) => wordsOf(titles[place] ?? '').join(' '));
  if (!isRead && !others.some((title) => [PLAN, MONEY, ENDING].some((words) => words.test(title)))) return;
  for (const row of rows)
    if (row.action === 'create' && !assumed(row, 'NO_PLAN'))
      warnerOf(row.warnings)('NO_PLAN', 'No column was read as the plan, so they come in with no membership.');
}

const MOST_SUSPECTS = 12;

/** `rows` were read from `lines`, one each. */
export function warnOfUnreadColumns(reading: Reading, lines: Line[], rows: PreparedRow[]): void {
  const { header } = reading;
  if (isOwnExport(header)) return;
  if (header.places.planName === undefined) warnOfNoPlans(reading, rows);
  const suspects = header.unread.flatMap((place) => {
    const suspect = suspectIn(place, reading, rows);
    return suspect ? [{ ...suspect, place }] : [];
  });
  for (const { place, kind, field, doubts } of suspects.slice(0, MOST_SUSPECTS)) {
    const column = header.titles[place]?.slice(0, 200) || `Column ${place + 1}`;
    for (const [n, row] of rows.entries()) {
      const cell = lines[n]?.cells[place] ?? '';
      if (row.action !== 'create' || isBlank(cell) || !doubts(typeof cell === 'string' ? cell.trim() : cell, row))
        continue;
      const message = `The column ${quoted(column)} was not read. It has ${quoted(cell)}, which looks like ${kind}.`;
      warnerOf(row.warnings)('UNREAD_COLUMN', message, { field, column });
    }
  }
}
