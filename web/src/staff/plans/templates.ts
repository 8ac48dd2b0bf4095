import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { defineWording } from '../../wording/language.ts';

const useWording = defineWording({
  en: {
    monthly: { name: 'Monthly', about: 'Renews by itself every month' },
    yearly: { name: 'Yearly', about: 'Renews by itself every year' },
    pack: { name: '10 classes', about: 'Bought once, and valid for 3 months' },
    dropIn: { name: 'Drop-in', about: 'One class' },
    family: 'Membership',
  },
  tr: {
    monthly: { name: 'Aylık', about: 'Her ay kendiliğinden yenilenir' },
    yearly: { name: 'Yıllık', about: 'Her yıl kendiliğinden yenilenir' },
    pack: { name: '10 ders', about: 'Bir kez alınır, 3 ay geçerlidir' },
    dropIn: { name: 'Tek ders', about: 'Bir ders hakkı' },
    family: 'Üyelik',
  },
});

/** Plans to start from. Each lacks only its price. */
export function usePlanTemplates() {
  const t = useWording();
  const sellsPacks = useSession().tenant.features.includes('CLASS_PACKS');
  const template = (id: Exclude<keyof typeof t, 'family'>, fields: Partial<Plan>) => ({
    id,
    about: t[id].about,
    fields: { name: t[id].name, ...fields },
  });
  return [
    template('monthly', { type: 'SUBSCRIPTION', family: t.family, durationValue: 1 }),
    template('yearly', { type: 'SUBSCRIPTION', family: t.family, durationValue: 12 }),
    template('pack', { type: 'CLASS_PACK', classCredits: 10, durationValue: 3 }),
    template('dropIn', { type: 'DROP_IN' }),
  ].filter(({ fields }) => sellsPacks || fields.type === 'SUBSCRIPTION');
}
