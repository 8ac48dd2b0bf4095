import type { Plan } from '../../model/plan.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { cellReader, type NotationChoices, settleNotation } from './cells.ts';
import { columnsOf } from './columns.ts';
import { type FileOptions, readFile } from './files/read-file.ts';
import type { Cell, Line } from './files/table.ts';
import type { Reading } from './line-reader.ts';
import { workOutMembership } from './membership.ts';
import { passesOver, plansNamedIn } from './plans.ts';
import { readRows } from './read-rows.ts';
import { warnOfRemarks } from './remarks.ts';
import { keepCurrentRows } from './repeats.ts';
import { fail, type PreparedRow } from './row.ts';
import { STATUS_FIELDS, statusReader, type ValueChoices } from './statuses.ts';
import { warnOfUnreadColumns } from './unread-columns.ts';
import { warnerOf } from './warnings.ts';

export type ImportOptions = FileOptions & NotationChoices & { values?: ValueChoices | undefined };

export interface Club {
  tenant: Tenant;
  catalogue: Plan[];
  today: CalendarDate;
}

const MOST_STATUS_WORDS = 40;

/** The words in the columns of statuses, with what each was read as. The unknown ones come first. */
function statusWordsIn({ header, values }: Reading, lines: Line[]) {
  const [cellOf, asStatus] = [cellReader(header), statusReader(values)];
  const counts = new Map<Cell | undefined, number>();
  for (const line of lines)
    for (const cell of STATUS_FIELDS.map((field) => cellOf(line, field))) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return [...counts]
    .flatMap(([cell, count]) =>
      cell === undefined ? [] : { word: String(cell).slice(0, 100), count, meaning: asStatus(cell)?.meaning ?? null },
    )
    .toSorted((a, b) => Number(a.meaning !== null) - Number(b.meaning !== null))
    .slice(0, MOST_STATUS_WORDS);
}

function addMemberships(rows: PreparedRow[], { tenant, catalogue, today }: Club): void {
  // A purchase that was never paid for has no dates, and is no membership.
  const holding = rows.filter(
    ({ action, stated }) =>
      action === 'create' &&
      stated &&
      (stated.status !== 'PENDING' || stated.start || stated.end || stated.memberSince),
  );
  const plans = plansNamedIn(
    holding.flatMap(({ stated }) => stated ?? []),
    catalogue,
    tenant,
  );
  for (const row of holding) {
    const { stated } = row;
    const plan = stated && plans.get(stated);
    if (!plan) continue;
    const warn = warnerOf(row.warnings);
    const worked = workOutMembership(stated, plan, today, warn);
    row.plan = plan;
    if ('field' in worked) fail(row, worked);
    else row.membership = worked;
    if (!plan.id && stated.currencies.length > 1 && ![tenant.defaultCurrency, 'USD'].includes(plan.currency))
      warn(
        'ASSUMED_PRICE',
        `The sign stands for several currencies, and ${plan.currency} is assumed. A currency column settles it.`,
        { field: 'currency' },
      );
    if (passesOver(catalogue, stated, plan))
      warn('OTHER_LENGTH', 'The club’s plan of this name has another length, so a second one is made.');
  }
}

/** All that a file says, and all that must be assumed of it. It needs nothing of the club but its settings and plans. */
export async function understandFile(bytes: Buffer, options: ImportOptions, club: Club) {
  const { timeZone, locale } = club.tenant;
  const { encoding, header, lines } = await readFile(bytes, options, locale);
  const notation = settleNotation(header, lines, options, timeZone);
  const reading = { ...notation, header, values: options.values ?? {}, timeZone, today: club.today };
  const rows = readRows(reading, lines);
  addMemberships(rows, club);
  keepCurrentRows(rows, club.today);
  warnOfUnreadColumns(reading, lines, rows);
  warnOfRemarks(reading, lines, rows);
  const columns = columnsOf(header);
  const unusedColumns = columns.flatMap(({ header, field }) => (field ? [] : header));
  return {
    rows,
    reading: { encoding, ...notation, columns, unusedColumns, statusWords: statusWordsIn(reading, lines) },
  };
}
