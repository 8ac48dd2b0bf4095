import type { Tenant } from '../../api/types.ts';
import { CheckField } from '../../ui/fields.tsx';
import { SCHEMES } from '../../wording/debits.ts';
import { optionsOf } from '../parts/typed-values.ts';
import { useSettingsWording } from './settings-wording.ts';

type Methods = Tenant['paymentMethods'];

export function DebitSchemes({ value: chosen, onChange }: { value: Methods; onChange(methods: Methods): void }) {
  const t = useSettingsWording();
  const schemes = optionsOf(SCHEMES);
  // Always in one order, so that a box that is ticked and unticked leaves nothing to save.
  const toggled = (name: string, on: boolean): Methods => [
    'card',
    ...schemes.flatMap(({ value }) => ((value === name ? on : chosen.includes(value)) ? [value] : [])),
  ];
  return (
    <>
      <p className="muted">{t.debitsHint}</p>
      {schemes.map(({ value, label }) => (
        <CheckField
          key={value}
          name={value}
          label={label}
          value={chosen.includes(value)}
          onChange={(on) => onChange(toggled(value, on))}
        />
      ))}
    </>
  );
}
