import { AmountField, CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import type { FormState } from '../../ui/form.tsx';
import { useFormats } from '../../wording/formats.ts';
import { Folded } from '../parts/folded.tsx';
import { optionsOf } from '../parts/typed-values.ts';
import { useContractWording } from './contract-wording.ts';
import { contractFieldsThatFit, type Draft } from './draft.ts';

export function ContractSection({ form: { field, values } }: { form: FormState<Draft> }) {
  const t = useContractWording();
  const { locale } = useFormats();
  const fits = contractFieldsThatFit(values);
  const { joiningFee, commitmentPeriods, noticeDays, billingDay, requiresApproval, currency } = values;
  const months = Array.from({ length: 12 }, (_, index) => ({
    value: String(index + 1),
    label: new Date(2001, index).toLocaleDateString(locale, { month: 'long' }),
  }));
  return (
    <Folded
      title={t.title}
      inUse={[joiningFee, commitmentPeriods, noticeDays, billingDay, requiresApproval].some(Boolean)}
    >
      <p className="muted">{t.kept}</p>
      <AmountField {...field('joiningFee')} label={t.joiningFee} hint={t.joiningFeeHint} currency={currency} />
      {fits.commitment && (
        <div className="row">
          <TextField {...field('commitmentPeriods')} label={t.commitment} hint={t.commitmentHint} inputMode="numeric" />
          <TextField {...field('noticeDays')} label={t.notice} hint={t.noticeHint} inputMode="numeric" />
        </div>
      )}
      {fits.exitFee && (
        <AmountField {...field('earlyExitFee')} label={t.exitFee} hint={t.exitFeeHint} currency={currency} />
      )}
      {fits.billingDay && (
        <div className="row">
          <TextField {...field('billingDay')} label={t.billingDay} hint={t.billingDayHint} inputMode="numeric" />
          {fits.billingMonth && (
            <SelectField
              {...field('billingMonth')}
              label={t.billingMonth}
              options={[{ value: '', label: t.monthJoined }, ...months]}
            />
          )}
        </div>
      )}
      {fits.firstPeriod && (
        <div className="row">
          <SelectField {...field('firstPeriod')} label={t.firstPeriod} options={optionsOf(t.firstPeriods)} />
          <TextField {...field('rolloverDays')} label={t.rollover} hint={t.rolloverHint} inputMode="numeric" />
        </div>
      )}
      <CheckField {...field('requiresApproval')} label={t.approval} hint={t.approvalHint} />
    </Folded>
  );
}
