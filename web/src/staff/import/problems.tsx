import { useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useLanguage } from '../../wording/language.ts';
import { useFieldNames } from './field-names.ts';
import { problemInTurkish } from './turkish-problems.ts';
import type { Field, Import } from './upload.ts';
import { useImportWording } from './wording.ts';

const AT_FIRST = 20;

/** Every error, by line and field. Nothing when there is none. */
export function Problems({ rows }: { rows: Import['rows'] }) {
  const t = useImportWording();
  const { showMore } = useCommonWording();
  const names = useFieldNames();
  const turkish = useLanguage() === 'tr';
  const [shown, setShown] = useState(AT_FIRST);
  const problems = rows.flatMap(({ line, errors }) => errors.map((error) => ({ line, ...error })));
  if (problems.length === 0) return null;
  return (
    <Card title={t.problems}>
      <p className="muted">{t.problemsAdvice}</p>
      <Table
        label={t.problems}
        rows={problems.slice(0, shown)}
        rowKey={({ line, field }) => `${line} ${field}`}
        columns={[
          { header: t.where, cell: ({ line }) => t.line(line) },
          { header: t.column, cell: ({ field }) => names[field as Field] ?? t.wholeRow },
          {
            header: t.problem,
            cell: ({ message }) =>
              turkish
                ? problemInTurkish(message)
                : message.replace('Set values to say what it means.', 'Choose what it means under Status words.'),
          },
        ]}
      />
      {problems.length > shown && (
        <div className="actions">
          <Button onClick={() => setShown(shown * 5)}>{showMore}</Button>
        </div>
      )}
    </Card>
  );
}
