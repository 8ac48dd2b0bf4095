import { useState } from 'react';
import { useLocation } from 'wouter';
import { ApiError } from '../../api/error.ts';
import { useQuery } from '../../api/queries.ts';
import { Banner, ErrorBanner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Loading } from '../../ui/states.tsx';
import { useLanguage } from '../../wording/language.ts';
import { Assumptions } from './assumptions.tsx';
import { NewPlans, PreviewRows } from './preview.tsx';
import { Problems } from './problems.tsx';
import { Mapping, Question, StatusMapping } from './reading.tsx';
import { Summary } from './summary.tsx';
import { problemInTurkish } from './turkish-problems.ts';
import { type Choices, type Column, columnsInRefusal, previewImport, type StatusWord, startImport } from './upload.ts';
import { useImportWording } from './wording.ts';

const ONCE = { revalidateOnFocus: false, revalidateOnReconnect: false, shouldRetryOnError: false };

function Refusal({ error }: { error: unknown }) {
  const t = useImportWording();
  const turkish = useLanguage() === 'tr';
  if (!(error instanceof ApiError)) return <ErrorBanner error={error} />;
  if (error.code === 'NO_NAME_COLUMN') return <Banner tone="warning">{t.chooseNames}</Banner>;
  if (error.code === 'TOO_LARGE') return <Banner tone="danger">{t.tooLarge}</Banner>;
  if (error.code !== 'UNREADABLE_FILE') return <ErrorBanner error={error} />;
  return <Banner tone="danger">{turkish ? problemInTurkish(error.message) : error.message}</Banner>;
}

/** Each choice runs the dry run again, so the import that starts is always the one on screen. */
export function CheckFile({ file, fileKey }: { file: File; fileKey: string }) {
  const t = useImportWording();
  const [, navigate] = useLocation();
  const [choices, setChoices] = useState<Choices>({ columns: {}, statuses: {} });
  const { data: preview, error } = useQuery(
    ['import-preview', fileKey, choices],
    () => previewImport(file, choices),
    ONCE,
  );
  // The mapping stays while the next preview loads, so that the focus stays in it.
  const [earlier, setEarlier] = useState<{ columns?: Column[] | undefined; words?: StatusWord[] }>({});
  const columns = preview?.columns ?? columnsInRefusal(error) ?? earlier.columns;
  const words = preview?.statusWords ?? earlier.words ?? [];

  function onChange(next: Choices) {
    setEarlier({ columns, words });
    setChoices(next);
  }
  const start = async () => navigate(`/staff/import/${(await startImport(file, choices)).id}`);

  return (
    <>
      {error instanceof ApiError && error.code === 'AMBIGUOUS_FILE' ? (
        <Question error={error} choices={choices} onChange={onChange} />
      ) : (
        <Refusal error={error} />
      )}
      {preview && <Assumptions warnings={preview.warnings} />}
      {columns && <Mapping columns={columns} choices={choices} onChange={onChange} />}
      <StatusMapping words={words} choices={choices} onChange={onChange} />
      {!preview && !error && <Loading />}
      {preview && (
        <>
          <PreviewRows rows={preview.rows} />
          <NewPlans plans={preview.plansToCreate} />
          <Problems rows={preview.rows} />
          <Card title={t.ready}>
            <Summary summary={preview.summary} outlook={preview.outlook} />
            <div className="actions">
              {preview.summary.create > 0 ? (
                <Button variant="primary" onClick={start}>
                  {t.start(preview.summary.create)}
                </Button>
              ) : (
                t.nobodyNew
              )}
            </div>
          </Card>
        </>
      )}
    </>
  );
}
