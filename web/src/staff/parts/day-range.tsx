import { useState } from 'react';
import { TextField } from '../../ui/fields.tsx';
import { defineWording } from '../../wording/language.ts';

export interface Days {
  from: string;
  to: string;
}

const useWording = defineWording({
  en: { from: 'From', to: 'To', backwards: 'Choose a day that is not after the last.' },
  tr: { from: 'Başlangıç', to: 'Bitiş', backwards: 'Bitişten sonra olmayan bir gün seçin.' },
});

/** A year that is being typed passes through 0002 and 0020. */
const isWhole = (day: string) => /^(19|2[01])\d\d-/.test(day);

/** Two date fields. They show `shown` until something is typed, and report only a range that can be asked for. */
export function DayRange({ shown, onChoose }: { shown: Partial<Days> | undefined; onChoose(range: Days): void }) {
  const t = useWording();
  const [typed, setTyped] = useState<Days | null>(null);
  const { from = '', to = '' } = typed ?? shown ?? {};
  const backwards = isWhole(from) && isWhole(to) && from > to;

  function choose(range: Days) {
    setTyped(range);
    if (isWhole(range.from) && isWhole(range.to) && range.from <= range.to) onChoose(range);
  }

  return (
    <>
      <TextField
        type="date"
        name="from"
        label={t.from}
        value={from}
        onChange={(from) => choose({ from, to })}
        error={backwards ? t.backwards : undefined}
      />
      <TextField type="date" name="to" label={t.to} value={to} onChange={(to) => choose({ from, to })} />
    </>
  );
}
