import { Button } from '../../ui/button.tsx';
import { AmountField, type FieldProps } from '../../ui/fields.tsx';
import type { Draft } from './settings-draft.ts';
import { useSettingsWording } from './settings-wording.ts';

const MOST_RANKS = 10;

export function FamilyDiscounts({
  name,
  value: ranks,
  error,
  onChange,
}: Omit<FieldProps<Draft['familyDiscounts']>, 'label'>) {
  const t = useSettingsWording();
  const first = [{ key: 0, percent: '0' }];
  const add = () => onChange([...(ranks.length > 0 ? ranks : first), { key: ranks.length || 1, percent: '' }]);
  return (
    <>
      <p className="muted">{t.familyHint}</p>
      <div className="row">
        {ranks.map((rank, index) => (
          <AmountField
            key={rank.key}
            name={name}
            label={(index === ranks.length - 1 ? t.lastRank : t.rank)(index + 1)}
            value={rank.percent}
            onChange={(percent) => onChange(ranks.with(index, { ...rank, percent }))}
          />
        ))}
      </div>
      {error && (
        <p className="problem" role="alert">
          {error}
        </p>
      )}
      <div className="actions">
        {ranks.length < MOST_RANKS && <Button onClick={add}>{t.addRank}</Button>}
        {ranks.length > 0 && <Button onClick={() => onChange(ranks.slice(0, -1))}>{t.removeRank}</Button>}
      </div>
    </>
  );
}
