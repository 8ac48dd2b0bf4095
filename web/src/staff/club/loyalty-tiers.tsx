import { Button } from '../../ui/button.tsx';
import { AmountField, type FieldProps, TextField } from '../../ui/fields.tsx';
import { useStaffWording } from '../wording.ts';
import type { Draft } from './settings-draft.ts';
import { useSettingsWording } from './settings-wording.ts';

export function LoyaltyTiers({
  name,
  value: tiers,
  error,
  onChange,
}: Omit<FieldProps<Draft['loyaltyTiers']>, 'label'>) {
  const t = { ...useStaffWording(), ...useSettingsWording() };
  const add = () => onChange([...tiers, { key: (tiers.at(-1)?.key ?? 0) + 1, years: '', percent: '' }]);
  return (
    <>
      <p className="muted">{t.loyaltyHint}</p>
      {tiers.map((tier, index) => {
        const field = (part: 'years' | 'percent') => ({
          name,
          label: t[part],
          value: tier[part],
          onChange: (typed: string) => onChange(tiers.with(index, { ...tier, [part]: typed })),
        });
        return (
          <div key={tier.key} className="tier">
            <TextField {...field('years')} inputMode="numeric" />
            <AmountField {...field('percent')} />
            <Button variant="quiet" onClick={() => onChange(tiers.toSpliced(index, 1))}>
              {t.remove}
            </Button>
          </div>
        );
      })}
      {error && (
        <p className="problem" role="alert">
          {error}
        </p>
      )}
      <div className="actions">
        <Button onClick={add}>{t.addTier}</Button>
      </div>
    </>
  );
}
