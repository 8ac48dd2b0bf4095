import type { ApiError } from '../../api/error.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { useAssumptionWording } from './assumption-wording.ts';
import { useFieldNames } from './field-names.ts';
import { type Choices, type Column, type Field, quotedIn, type StatusMeaning, type StatusWord } from './upload.ts';
import { useImportWording } from './wording.ts';

interface Props {
  choices: Choices;
  onChange(choices: Choices): void;
}

/** Asks what the file leaves open. The API's message quotes the values in doubt. */
export function Question({ error, choices, onChange }: Props & { error: ApiError }) {
  const t = useImportWording();
  const option = error.errors[0]?.field as keyof typeof t.questions;
  const quoted = quotedIn(error.message);
  const answers = option === 'sheet' ? quoted.map((name) => [name, name]) : Object.entries(t.answers[option]);
  return (
    <Banner
      tone="warning"
      actions={answers.map(([value, label]) => (
        <Button key={value} onClick={() => onChange({ ...choices, [option]: value })}>
          {label}
        </Button>
      ))}
    >
      {t.questions[option](quoted)}
    </Banner>
  );
}

export function Mapping({ columns, choices, onChange }: Props & { columns: Column[] }) {
  const t = useImportWording();
  const fields = Object.entries(useFieldNames()).map(([value, label]) => ({ value: value as Field, label }));
  const chosen = new Map(Object.entries(choices.columns));

  function choose(header: string, field: Field | '') {
    const others = [...chosen].filter(([, other]) => other !== field);
    onChange({ ...choices, columns: Object.fromEntries([...others, [header, field || null]]) });
  }

  return (
    <Card title={t.columns}>
      <div className="import-columns">
        {columns
          .filter(({ header }, n) => columns.findIndex((other) => other.header === header) === n)
          .map(({ header, field, samples }) => (
            <SelectField<Field | ''>
              key={header}
              name={header}
              label={header}
              hint={samples.join(' · ') || t.emptyColumn}
              value={(chosen.has(header) ? chosen.get(header) : field) ?? ''}
              options={[{ value: '', label: t.notImported }, ...fields]}
              onChange={(value) => choose(header, value)}
            />
          ))}
      </div>
      <div className="import-columns">
        {(['dateOrder', 'decimalMark', 'encoding'] as const)
          .filter((option) => choices[option])
          .map((option) => (
            <SelectField<string>
              key={option}
              name={option}
              label={t.options[option]}
              value={choices[option] ?? ''}
              options={Object.entries(t.answers[option]).map(([value, label]) => ({ value, label }))}
              onChange={(value) => onChange({ ...choices, [option]: value })}
            />
          ))}
      </div>
    </Card>
  );
}

export function StatusMapping({ words, choices, onChange }: Props & { words: StatusWord[] }) {
  const t = useAssumptionWording();
  const meanings = Object.entries(t.meanings).map(([value, label]) => ({ value: value as StatusMeaning, label }));
  const chosen = new Map(Object.entries(choices.statuses));
  if (words.length === 0) return null;
  return (
    <Card title={t.statusWords}>
      <div className="import-columns">
        {words
          .toSorted((a, b) => b.count - a.count || a.word.localeCompare(b.word))
          .map(({ word, count, meaning }) => (
            <SelectField<StatusMeaning | ''>
              key={word}
              name={`status ${word}`}
              label={`“${word}”`}
              hint={t.rows(count)}
              value={chosen.get(word) ?? meaning ?? ''}
              options={meaning ? meanings : [{ value: '', label: t.unknownWord }, ...meanings]}
              onChange={(value) => value && onChange({ ...choices, statuses: { ...choices.statuses, [word]: value } })}
            />
          ))}
      </div>
    </Card>
  );
}
