import { CheckField, type FieldProps, TextArea, TextField } from '../../ui/fields.tsx';
import { Folded } from '../parts/folded.tsx';
import { useStaffWording } from '../wording.ts';
import { BenefitList } from './benefit-list.tsx';
import type { PerkDraft } from './open-fields.ts';
import type { StepProps } from './steps.tsx';
import { useWizardWording } from './wizard-wording.ts';

const COUNTS = ['freeEventTickets', 'maxEventsPerMonth', 'maxAttendeesPerEvent', 'requiredCpdPoints'] as const;
const PERKS = ['resourceAccess', 'courseAccess', 'directoryListing'] as const;

function PerkField({ name, label, value, error, onChange }: FieldProps<PerkDraft> & { label: string }) {
  const t = useWizardWording();
  return (
    <div>
      <CheckField
        name={`${name}Granted`}
        label={label}
        value={value.granted}
        onChange={(granted) => onChange({ ...value, granted })}
      />
      {value.granted && (
        <TextArea
          name={name}
          label={t.levels(label)}
          hint={t.levelsHint}
          rows={2}
          value={value.levels}
          error={error}
          onChange={(levels) => onChange({ ...value, levels })}
        />
      )}
    </div>
  );
}

export function BenefitsStep({ form: { field, values } }: StepProps) {
  const t = useWizardWording();
  const { noLimit } = useStaffWording();
  const limit = { hint: noLimit, inputMode: 'numeric' } as const;
  return (
    <>
      <BenefitList {...field('benefits')} />
      {values.type === 'SUBSCRIPTION' && (
        <TextField {...field('seats')} label={t.seats} hint={t.seatsHint} inputMode="numeric" />
      )}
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
      <Folded
        title={t.forAssociations}
        inUse={COUNTS.some((name) => values[name]) || PERKS.some((name) => values[name].granted)}
      >
        <div className="row">
          {COUNTS.map((name) => (
            <TextField key={name} {...field(name)} label={t.extras[name]} inputMode="numeric" />
          ))}
        </div>
        {PERKS.map((name) => (
          <PerkField key={name} {...field(name)} label={t.extras[name]} />
        ))}
      </Folded>
      <Folded title={t.otherSystems} inUse={values.features !== ''}>
        <TextArea {...field('features')} label={t.features} hint={t.featuresHint} rows={5} spellCheck={false} />
      </Folded>
    </>
  );
}
