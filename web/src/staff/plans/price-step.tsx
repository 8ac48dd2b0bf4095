import { useState } from 'react';
import { useSession } from '../../session/session.ts';
import { parseAmount } from '../../ui/amount.ts';
import { AmountField, CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import { Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { CurrencyField } from '../parts/club-fields.tsx';
import { optionsOf, parsePercent } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { type Draft, hasDuration } from './draft.ts';
import type { StepProps } from './steps.tsx';
import { splitTax } from './tax.ts';
import { BilledByStripe } from './warnings.tsx';
import { useWizardWording } from './wizard-wording.ts';

function TaxCalculator({ draft }: { draft: Draft }) {
  const t = useWizardWording();
  const { money, percent } = useFormats();
  const { taxRatePercent } = useSession().tenant;
  const [typedRate, setTypedRate] = useState(String(taxRatePercent));
  const [price, rate, currency] = [parseAmount(draft.price), parsePercent(typedRate), draft.currency];

  function figures() {
    if (price === null || price > 1e9 || rate === null || !currency) return <p>{t.taxNeeds}</p>;
    const { maximumFractionDigits = 2 } = Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions();
    const { net, tax, gross } = splitTax(price, rate, draft.taxInclusion, maximumFractionDigits);
    return (
      <Facts
        items={[
          [t.net, money(net, currency)],
          [t.tax, money(tax, currency)],
          [t.gross, money(gross, currency)],
        ]}
      />
    );
  }

  return (
    <div className="panel stack">
      <h3>{t.calculator}</h3>
      <TextField
        name="taxRate"
        label={t.taxRate}
        hint={t.taxRateHint(percent(taxRatePercent))}
        inputMode="decimal"
        value={typedRate}
        onChange={setTypedRate}
      />
      <div aria-live="polite">{figures()}</div>
    </div>
  );
}

export function PriceStep({ form: { field, values } }: StepProps) {
  const t = useWizardWording();
  const { currency, optional } = useStaffWording();
  const isMembership = values.type === 'SUBSCRIPTION';
  return (
    <>
      <div className="row">
        <AmountField {...field('price')} label={t.price} required />
        <CurrencyField {...field('currency')} label={currency} required />
      </div>
      {hasDuration(values) && (
        <div className="row">
          <TextField
            {...field('durationValue')}
            label={isMembership ? t.period : optional(t.validity)}
            hint={!isMembership && t.validityHint}
            inputMode="numeric"
          />
          <SelectField {...field('durationType')} label={t.unit} options={optionsOf(t.units)} />
        </div>
      )}
      {isMembership && <CheckField {...field('lifetime')} label={t.lifetime} />}
      <BilledByStripe priceId={values.stripePriceId} />
      <CheckField {...field('taxInclusion')} label={t.taxInclusion} />
      <TaxCalculator draft={values} />
      <div className="row">
        <AmountField {...field('discountPrice')} label={optional(t.discountPrice)} hint={t.discountPriceHint} />
        <AmountField {...field('automaticDiscountPercentage')} label={optional(t.discountPercent)} />
      </div>
      {values.automaticDiscountPercentage.trim() && (
        <SelectField {...field('automaticDiscountWhen')} label={t.discountWhen} options={optionsOf(t.discountWhens)} />
      )}
      {isMembership && <CheckField {...field('grandfatherPricing')} label={t.grandfather} />}
    </>
  );
}
