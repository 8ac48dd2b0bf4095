import type { Plan } from '../../api/types.ts';

/** Where the API will put the end of a first period: a month keeps its day, or ends on its last. Null if it never ends. */
export function endDateOf(
  start: string,
  { durationType, durationValue }: Pick<Plan, 'durationType' | 'durationValue'>,
) {
  if (!durationValue) return null;
  const [year = 0, month = 1, day = 1] = start.split('-').map(Number);
  const end =
    durationType === 'DAYS'
      ? Date.UTC(year, month - 1, day + durationValue)
      : Math.min(Date.UTC(year, month - 1 + durationValue, day), Date.UTC(year, month + durationValue, 0));
  return new Date(end).toISOString().slice(0, 10);
}
