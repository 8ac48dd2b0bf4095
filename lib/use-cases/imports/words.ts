import { once } from '../../platform/lazy.ts';
import { bare } from './columns.ts';
import type { Cell } from './files/table.ts';

// The words that files use for a value, in English and Turkish.

function vocabulary<Meaning extends string>(lists: Record<Meaning, string>): (cell: Cell) => Meaning | undefined {
  const entries = () =>
    Object.entries<string>(lists).flatMap(([meaning, words]) =>
      [meaning, ...words.split(', ')].map((word) => [bare(word), meaning as Meaning] as const),
    );
  const meanings = once(() => new Map(entries()));
  return (cell) => meanings().get(bare(cell));
}

export const yesOrNo = vocabulary({
  YES: 'y, true, 1, x, on, evet, e, doğru, var',
  NO: 'n, false, 0, off, hayır, h, yanlış, yok',
});

export const never = vocabulary({ NEVER: 'lifetime, no expiry, unlimited, süresiz, ömür boyu, sınırsız' });

export const memberStatus = vocabulary({
  ACTIVE: 'current, aktif, etkin',
  PAUSED: 'frozen, on hold, dondurulmuş, donduruldu',
  INACTIVE: 'pasif',
  ARCHIVED: 'arşiv, arşivlendi',
});

export const membershipStatus = vocabulary({
  ACTIVE: 'current, paid, past due, overdue, pending renewal, pending level change, aktif, etkin, gecikmiş',
  TRIAL: 'trialing, deneme',
  PAUSED: 'frozen, on hold, dondurulmuş, donduruldu',
  EXPIRED: 'lapsed, ended, inactive, süresi doldu, süresi dolmuş, bitti, pasif',
  CANCELLED: 'canceled, suspended, debt, unpaid, iptal, iptal edildi, borçlu',
  PENDING: 'pending new, beklemede',
});

const units = vocabulary({
  DAYS: 'day, daily, gün, günlük',
  WEEKS: 'week, weekly, hafta, haftalık',
  MONTHS: 'month, monthly, ay, aylık',
  QUARTERS: 'quarter, quarterly',
  YEARS: 'year, yearly, annual, annually, yıl, yıllık',
});
const LENGTHS = {
  DAYS: { type: 'DAYS', value: 1 },
  WEEKS: { type: 'DAYS', value: 7 },
  MONTHS: { type: 'MONTHS', value: 1 },
  QUARTERS: { type: 'MONTHS', value: 3 },
  YEARS: { type: 'MONTHS', value: 12 },
} as const;

export function unitOfTime(cell: Cell) {
  const unit = units(cell);
  return unit && LENGTHS[unit];
}

/** What stands in an empty cell. It is not applied to names, since Null and None are surnames. */
export const meansNothing = (cell: Cell): boolean => /^(#?n\/a|null|none|yok|[-–—]+|0000-00-00.*)$/i.test(String(cell));
