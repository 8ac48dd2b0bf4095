import type { Member } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import type { Tone } from '../../ui/banner.tsx';
import { useFormats } from '../../wording/formats.ts';
import { defineWording } from '../../wording/language.ts';
import { ABSENT_DAYS, EXPIRING_DAYS } from '../parts/club-queries.ts';

export type Standing = Member['standing'];

/** The filters of the member list, as its address names them. */
export type Group = Standing | 'EXPIRING' | 'ABSENT';

export const useGroupNames = defineWording<Record<Group, string>>({
  en: {
    ACTIVE: 'Active',
    OWING: 'Owing',
    TRIAL: 'On trial',
    LEAVING: 'Leaving',
    FROZEN: 'Frozen',
    LAPSED: 'Lapsed',
    NONE: 'No plan',
    EXPIRING: `Expiring in ${EXPIRING_DAYS} days`,
    ABSENT: `Not seen for ${ABSENT_DAYS} days`,
  },
  tr: {
    ACTIVE: 'Aktif',
    OWING: 'Borçlu',
    TRIAL: 'Denemede',
    LEAVING: 'Ayrılıyor',
    FROZEN: 'Dondurulmuş',
    LAPSED: 'Süresi dolmuş',
    NONE: 'Plansız',
    EXPIRING: `${EXPIRING_DAYS} gün içinde bitiyor`,
    ABSENT: `${ABSENT_DAYS} gündür gelmiyor`,
  },
});

export const listOf = (group: Group) => `/staff/members?show=${group}`;

export function queryFor(group: Group | undefined) {
  if (group === 'EXPIRING') return { expiringWithin: EXPIRING_DAYS };
  return group === 'ABSENT' ? { absentFor: ABSENT_DAYS } : { standing: group };
}

const tones: Partial<Record<Standing, Tone>> = {
  ACTIVE: 'success',
  TRIAL: 'success',
  LEAVING: 'warning',
  OWING: 'danger',
};

export const StandingBadge = ({ member: { standing } }: { member: Member }) => (
  <Badge tone={tones[standing]}>{useGroupNames()[standing]}</Badge>
);

/** Amounts in several currencies, which cannot be added. Empty for none. */
export function useAmounts() {
  const { money } = useFormats();
  return (amounts: { amount: number; currency: string }[]) =>
    amounts.map(({ amount, currency }) => money(amount, currency)).join(' + ');
}
