import { api, call } from '../api/client.ts';
import { useQuery } from '../api/queries.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useOperatorWording } from './wording.ts';

const TROUBLES = [
  ['FAIL', 'danger'],
  ['WARN', 'warning'],
] as const;

/** The doctor's checks, the worst first. The API words them in English only. */
export function Findings() {
  const t = useOperatorWording();
  const query = useQuery(['operator-doctor'], () => call(api.GET('/doctor')), { revalidateOnFocus: false });
  const having = (wanted: string) => query.data?.checks.filter(({ status }) => status === wanted) ?? [];
  return (
    <Card title={t.health} actions={<Button onClick={query.reload}>{t.checkAgain}</Button>}>
      <Loaded query={query}>
        {() => (
          <>
            {TROUBLES.flatMap(([status, tone]) =>
              having(status).map(({ name, message, advice }) => (
                <Banner key={name + message} tone={tone} title={t.verdicts[status]}>
                  <span lang="en">
                    {message} {advice}
                  </span>
                </Banner>
              )),
            )}
            <details>
              <summary>{t.passed(having('PASS').length)}</summary>
              <ul className="ticks" lang="en">
                {having('PASS').map(({ name, message }) => (
                  <li key={name + message}>{message}</li>
                ))}
              </ul>
            </details>
          </>
        )}
      </Loaded>
    </Card>
  );
}
