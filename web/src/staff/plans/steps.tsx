import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { CheckField, RadioField, SelectField, TextArea, TextField } from '../../ui/fields.tsx';
import type { FormState } from '../../ui/form.tsx';
import { Folded } from '../parts/folded.tsx';
import { optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { ContractSection } from './contract-section.tsx';
import { useContractWording } from './contract-wording.ts';
import { contractFieldsThatFit, type Draft, readDraft, renews } from './draft.ts';
import { BilledByStripe, TrialWarning } from './warnings.tsx';
import { useWizardWording } from './wizard-wording.ts';

export interface StepProps {
  form: FormState<Draft>;
  /** The plan as it is stored, when one is being edited. */
  plan?: Plan;
}

export function BasicsStep({ form: { field, values, set } }: StepProps) {
  const t = useWizardWording();
  const { name, optional } = useStaffWording();
  const types = optionsOf(t.types).map((option) => ({ ...option, hint: t.typeHints[option.value] }));
  return (
    <>
      <TextField {...field('name')} label={name} maxLength={100} required />
      <TextArea {...field('description')} label={optional(t.description)} maxLength={1000} />
      <RadioField {...field('type')} label={t.type} options={types} />
      {values.type === 'COURSE' && <TextField {...field('programId')} label={t.programId} required />}
      <TextField {...field('family')} label={optional(t.family)} hint={t.familyHint} />
      <div className="row">
        <TextField {...field('code')} label={optional(t.code)} hint={t.codeHint} />
        <TextField {...field('sortOrder')} label={optional(t.sortOrder)} hint={t.sortOrderHint} />
      </div>
      {values.status !== 'ARCHIVED' && (
        <CheckField
          {...field('status')}
          label={t.onSale}
          hint={t.onSaleHint}
          value={values.status === 'ACTIVE'}
          onChange={(onSale) => set({ status: onSale ? 'ACTIVE' : 'INACTIVE' })}
        />
      )}
      <CheckField {...field('isPublic')} label={t.isPublic} hint={t.isPublicHint} />
    </>
  );
}

export function BillingStep({ form }: StepProps) {
  const { field, values } = form;
  const contract = useContractWording();
  const fits = contractFieldsThatFit(values);
  const t = useWizardWording();
  const { tenant } = useSession();
  if (!renews(values))
    return (
      <>
        <p>{t.boughtOnce}</p>
        {fits.joining && <ContractSection form={form} />}
      </>
    );
  return (
    <>
      <CheckField {...field('autoRenew')} label={t.autoRenew} />
      <CheckField {...field('prorationEnabled')} label={t.proration} hint={t.prorationHint} />
      <div className="row">
        <TextField {...field('trialDays')} label={t.trialDays} hint={t.noneIfEmpty} inputMode="numeric" />
        <TextField {...field('maxFreezeDays')} label={t.freezeDays} hint={t.noneIfEmpty} inputMode="numeric" />
        <TextField
          {...field('gracePeriodDays')}
          label={t.graceDays}
          hint={t.graceHint(tenant.gracePeriodDays)}
          inputMode="numeric"
        />
      </div>
      {Number(values.trialDays) > 0 && <CheckField {...field('trialRequiresCard')} label={t.trialRequiresCard} />}
      <TrialWarning plan={readDraft(values).body} />
      {fits.memberFreeze && (
        <SelectField {...field('memberFreeze')} label={contract.memberFreeze} options={optionsOf(contract.freezers)} />
      )}
      <ContractSection form={form} />
      {(tenant.stripeAccountId || values.stripePriceId) && (
        <Folded title={t.stripeBilling} inUse={values.stripePriceId !== ''}>
          <p className="muted">{t.stripeNotNeeded}</p>
          <TextField
            {...field('stripePriceId')}
            label={t.stripePriceId}
            hint={t.stripePriceHint}
            autoCapitalize="none"
          />
          <BilledByStripe priceId={values.stripePriceId} />
        </Folded>
      )}
    </>
  );
}
