// The model's own arithmetic of dates, which are ISO text.

const DAY = 86_400_000;
const text = (time) => new Date(time).toISOString().slice(0, 10);

export const addDays = (date, days) => text(Date.parse(date) + days * DAY);
export const daysBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / DAY;
export const dayOf = (date) => Number(date.slice(8));
export const later = (...dates) => dates.toSorted().at(-1);
export const earlier = (...dates) => dates.toSorted()[0];

/** Months land on the anchor day, or on the last day of a shorter month. */
export function addPeriods(start, { durationType, durationValue }, periods, anchor = dayOf(start)) {
  if (durationType === 'DAYS') return addDays(start, durationValue * periods);
  const [year, month] = start.split('-').map(Number);
  const target = month - 1 + durationValue * periods;
  return text(Math.min(Date.UTC(year, target, anchor), Date.UTC(year, target + 1, 0)));
}

const formats = new Map();

export function dateIn(timeZone, time) {
  if (!formats.has(timeZone)) formats.set(timeZone, new Intl.DateTimeFormat('sv-SE', { timeZone }));
  return formats.get(timeZone).format(time);
}
