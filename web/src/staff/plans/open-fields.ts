import { invalidField } from '../../api/error.ts';
import type { Plan } from '../../api/types.ts';

// A plan's perks and features take several shapes, because other systems read them.

type Perk = Plan['resourceAccess'];

export interface PerkDraft {
  granted: boolean;
  /** One on each line. */
  levels: string;
  /** A list of one stays a list. */
  wasList: boolean;
}

const linesOf = (typed: string) =>
  typed
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function perkDraftOf(perk: Perk | undefined): PerkDraft {
  const levels = typeof perk === 'boolean' ? '' : [perk ?? []].flat().join('\n');
  return { granted: perk === true || levels !== '', levels, wasList: Array.isArray(perk) };
}

export function perkOf({ granted, levels, wasList }: PerkDraft): NonNullable<Perk> {
  const [first, ...others] = linesOf(levels);
  if (!granted || !first) return granted;
  return wasList || others.length > 0 ? [first, ...others] : first;
}

const looksLikeJson = (typed: string) => /^\s*[[{]/.test(typed);

export function featuresAsText(features: unknown): string {
  const lines = Array.isArray(features) ? features.join('\n') : '';
  const readsBack = !looksLikeJson(lines) && JSON.stringify(linesOf(lines)) === JSON.stringify(features);
  return readsBack ? lines : features === null || features === undefined ? '' : JSON.stringify(features, null, 2);
}

export function featuresOf(typed: string, field: string): unknown {
  if (!looksLikeJson(typed)) return typed.trim() ? linesOf(typed) : null;
  try {
    return JSON.parse(typed);
  } catch {
    throw invalidField(field, `${field} starts like JSON, but is not. Check its brackets, commas and quotes`);
  }
}
