import { useCommonWording } from '../wording/common.ts';
import { isBilledByStripe, type PlanOffer } from './plan-offer.ts';
import { usePlanWording } from './plan-wording.ts';

const spaced = (name: string) => {
  const words = name.replace(/([a-z])([A-Z])(?=[a-z])/g, (_, a, b) => `${a} ${b.toLowerCase()}`).replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
};

/** A club's `features` can be any JSON. What is switched off is left out. */
function featureLines(value: unknown): string[] {
  if (typeof value === 'string' || typeof value === 'number') return value === '' ? [] : [String(value)];
  if (Array.isArray(value)) return value.flatMap(featureLines);
  return Object.entries(value ?? {}).flatMap(([name, inner]) => {
    const lines = featureLines(inner);
    if (inner === true) return [spaced(name)];
    return lines.length > 0 ? [`${spaced(name)}: ${lines.join(', ')}`] : [];
  });
}

function perk(label: string, value: PlanOffer['resourceAccess']) {
  const levels = featureLines(value);
  return value === true ? label : levels.length > 0 && `${label}: ${levels.join(', ')}`;
}

/** Everything that a plan gives, and every limit on it, a line each. */
export function usePlanBenefits() {
  const t = usePlanWording();
  const { days, months } = useCommonWording();
  return (plan: PlanOffer): string[] => {
    const { classCredits, durationValue } = plan;
    const isMembership = plan.type === 'SUBSCRIPTION';
    const limit = (count: number | null | undefined, words: (count: number) => string) =>
      typeof count === 'number' && words(count);
    const lines = [
      plan.seats && t.seats(plan.seats),
      classCredits && (isMembership ? t.classesEachPeriod : t.classes)(classCredits),
      ...(plan.benefits ?? []),
      plan.freeEventTickets && t.eventTickets(plan.freeEventTickets),
      perk(t.resources, plan.resourceAccess),
      perk(t.courses, plan.courseAccess),
      perk(t.directory, plan.directoryListing),
      ...featureLines(plan.features),
      limit(plan.maxBookingsPerDay, t.bookingsADay),
      limit(plan.maxBookingsPerWeek, t.bookingsAWeek),
      limit(plan.maxEventsPerMonth, t.eventsAMonth),
      limit(plan.maxAttendeesPerEvent, t.attendees),
      plan.requiredCpdPoints && t.cpdPoints(plan.requiredCpdPoints),
      !isMembership && durationValue && t.validFor((plan.durationType === 'DAYS' ? days : months)(durationValue)),
      !isBilledByStripe(plan) && plan.maxFreezeDays && t.freeze(plan.maxFreezeDays),
    ];
    return [...new Set(lines.filter((line) => typeof line === 'string'))];
  };
}
