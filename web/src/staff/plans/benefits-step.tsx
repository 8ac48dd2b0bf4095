import { CheckField, TextField } from '../../ui/fields.tsx';
import { useStaffWording } from '../wording.ts';
import { BenefitList } from './benefit-list.tsx';
import type { StepProps } from './steps.tsx';
import { useWizardWording } from './wizard-wording.ts';

const COUNTS = ['freeEventTickets', 'maxEventsPerMonth', 'maxAttendeesPerEvent', 'requiredCpdPoints'] as const;
const PERKS = ['resourceAccess', 'courseAccess', 'directoryListing'] as const;

export function BenefitsStep({ form: { field, values, errors } }: StepProps) {
  const t = useWizardWording();
  const { noLimit } = useStaffWording();
  const limit = { hint: noLimit, inputMode: 'numeric' } as const;
  return (
    <>
      <BenefitList {...field('benefits')} />
      <h3>{t.classes}</h3>
      <div className="row">
        {values.type === 'SUBSCRIPTION' && (
          <TextField {...field('classCredits')} label={t.creditsEachPeriod} {...limit} />
        )}
        {values.type === 'CLASS_PACK' && (
          <TextField {...field('classCredits')} label={t.creditsInPack} inputMode="numeric" />
        )}
        <TextField {...field('maxBookingsPerDay')} label={t.bookingsPerDay} {...limit} />
        <TextField {...field('maxBookingsPerWeek')} label={t.bookingsPerWeek} {...limit} />
      </div>
      <CheckField {...field('allowOverlappingBookings')} label={t.overlapping} />
      <details open={COUNTS.some((name) => errors[name]) || undefined}>
        <summary>{t.forAssociations}</summary>
        <div className="stack">
          <div className="row">
            {COUNTS.map((name) => (
              <TextField key={name} {...field(name)} label={t.extras[name]} inputMode="numeric" />
            ))}
          </div>
          <div>
            {PERKS.map((name) => (
              <CheckField key={name} {...field(name)} label={t.extras[name]} />
            ))}
          </div>
        </div>
      </details>
    </>
  );
}
