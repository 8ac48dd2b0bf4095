import { useState } from 'react';
import { Button } from '../../ui/button.tsx';
import type { Draft } from './draft.ts';
import { useWizardWording } from './wizard-wording.ts';

type Benefits = Draft['benefits'];

interface Props {
  value: Benefits;
  error?: string | undefined;
  onChange(benefits: Benefits): void;
}

/** Ordered by dragging the grip, or with the arrow buttons, which serve the keyboard and touch. */
export function BenefitList({ value: benefits, error, onChange }: Props) {
  const t = useWizardWording();
  const [dragged, setDragged] = useState<number | null>(null);
  const [added, setAdded] = useState<number | null>(null);
  const [said, say] = useState('');

  function move(key: number | null, to: number) {
    const moved = benefits.find((benefit) => benefit.key === key);
    if (!moved || to < 0 || to >= benefits.length) return;
    onChange(benefits.filter((benefit) => benefit !== moved).toSpliced(to, 0, moved));
    say(t.moved(moved.text, to + 1, benefits.length));
  }
  function add() {
    const key = Math.max(-1, ...benefits.map((benefit) => benefit.key)) + 1;
    onChange([...benefits, { key, text: '' }]);
    setAdded(key);
  }

  return (
    <>
      <p className="muted">{t.benefitsHint}</p>
      <ol className="benefits" aria-label={t.steps.benefits}>
        {benefits.map(({ key, text }, index) => (
          <li
            key={key}
            className={key === dragged ? 'dragged' : undefined}
            onDragOver={(event) => dragged !== null && event.preventDefault()}
            onDrop={() => move(dragged, index)}
          >
            <span
              className="grip"
              aria-hidden="true"
              draggable
              onDragStart={() => setDragged(key)}
              onDragEnd={() => setDragged(null)}
            />
            <input
              aria-label={t.benefit(index + 1)}
              // biome-ignore lint/a11y/noAutofocus: only the row that was just asked for takes the focus
              autoFocus={key === added}
              maxLength={200}
              value={text}
              onChange={({ target }) => onChange(benefits.with(index, { key, text: target.value }))}
              onKeyDown={(event) => {
                if (event.key !== 'Enter') return;
                event.preventDefault();
                if (text.trim() && benefits.length < 50) add();
              }}
            />
            <Button variant="quiet" aria-label={t.moveUp(text)} onClick={() => move(key, index - 1)}>
              <span className="arrow" />
            </Button>
            <Button variant="quiet" aria-label={t.moveDown(text)} onClick={() => move(key, index + 1)}>
              <span className="arrow down" />
            </Button>
            <Button
              variant="quiet"
              aria-label={t.removeBenefit(text)}
              onClick={() => onChange(benefits.toSpliced(index, 1))}
            >
              <span className="cross" />
            </Button>
          </li>
        ))}
      </ol>
      {error && <p className="problem">{error}</p>}
      <p className="visually-hidden" role="status">
        {said}
      </p>
      <div className="actions">
        <Button disabled={benefits.length >= 50} onClick={add}>
          {t.addBenefit}
        </Button>
      </div>
    </>
  );
}
