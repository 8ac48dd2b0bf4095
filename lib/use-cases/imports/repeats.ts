import type { CalendarDate } from '../../platform/calendar.ts';
import { nameKey, personKey } from '../../store/namesakes.ts';
import { isLiveOn } from './membership.ts';
import { fail, type PreparedRow } from './row.ts';
import { warnerOf } from './warnings.ts';

/** The rows of each person, in the file's order. The first of each gets its count of `twins`. */
function byPerson(rows: PreparedRow[]): PreparedRow[][] {
  const people: PreparedRow[][] = [];
  const byId = new Map<string, PreparedRow[]>();
  const byName = new Map<string, { withId: PreparedRow[][]; withoutId: PreparedRow[][] }>();
  const exported = new Map<string, PreparedRow[]>();

  for (const row of rows) {
    const { profile, exportedId } = row;
    const { externalId, email } = profile;
    const numbered = externalId ? byId.get(externalId) : undefined;
    const first = numbered?.[0];
    if (first && nameKey(first.profile) !== nameKey(profile) && !(email && first.profile.email === email)) {
      fail(row, { field: 'externalId', message: `Line ${first.line} gives this id to someone else` });
      continue;
    }
    const person = personKey(profile);
    const seen = byName.get(person) ?? { withId: [], withoutId: [] };
    const earlier =
      numbered ??
      (exportedId ? exported.get(exportedId) : (seen.withoutId[0] ?? (externalId ? undefined : seen.withId[0])));
    if (earlier) {
      earlier.push(row);
      continue;
    }
    const own = [row];
    people.push(own);
    seen[externalId ? 'withId' : 'withoutId'].push(own);
    byName.set(person, seen);
    if (externalId) byId.set(externalId, own);
    if (exportedId) exported.set(exportedId, own);
  }
  for (const { withId, withoutId } of byName.values()) {
    for (const [first] of withId) if (first) first.twins = withoutId.length;
    for (const [first] of withoutId) if (first) first.twins = withId.length + withoutId.length - 1;
    // One number for each of a person's memberships looks just like this.
    const [one, other] = withId.map(([first]) => first);
    if (one?.profile.email && other && !one.exportedId)
      for (const [row] of withId.slice(1))
        if (row)
          warnerOf(row.warnings)(
            'SECOND_ROW',
            `Line ${one.line} has the same name and email under another number. Both come in.`,
            { field: 'externalId' },
          );
  }
  return people;
}

/** Sorts higher the more current a row is: live, begun, paid for, and then by its end and its start. */
function currency({ membership }: PreparedRow, today: CalendarDate): string {
  if (!membership) return '';
  const isLive = isLiveOn(membership, today);
  const marks = [isLive, isLive && membership.start <= today, isLive && membership.paid > 0].map(Number);
  return [...marks, membership.end ?? '9999', membership.start].join(' ');
}

/** Of several rows for one person, the current one is imported and the others are skipped. Each says so. */
export function keepCurrentRows(rows: PreparedRow[], today: CalendarDate): void {
  for (const own of byPerson(rows.filter(({ action }) => action === 'create'))) {
    const [first, second] = own;
    if (!first || !second) continue;
    const kept = own.reduce((best, row) => (currency(row, today) > currency(best, today) ? row : best));
    const others = own.filter((row) => row !== kept);
    kept.twins = first.twins;
    kept.profile.externalId = first.profile.externalId;
    for (const row of others) {
      kept.details = { ...row.details, ...kept.details };
      kept.profile.phone ??= row.profile.phone;
      Object.assign(row, { action: 'skip', leftOut: true, warnings: [], keptInstead: kept });
      warnerOf(row.warnings)('SECOND_ROW', `Line ${kept.line} has the same person, and was imported instead.`);
    }
    const ahead = others.find(
      ({ membership }) => membership && isLiveOn(membership, today) && membership.start > today,
    );
    if (ahead && kept.membership?.end && (ahead.membership?.end ?? '9999') > kept.membership.end)
      warnerOf(kept.warnings)(
        'SECOND_ROW',
        `Line ${ahead.line} has a later period, which was not imported. If it is paid for, put its end on this row.`,
        { field: 'membershipEndDate' },
      );
    const lines = others.slice(0, 5).map(({ line }) => line);
    warnerOf(kept.warnings)(
      'SECOND_ROW',
      `The same person is on line ${lines.join(', ')} too. Only this row was imported.`,
    );
  }
}
