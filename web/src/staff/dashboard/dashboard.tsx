import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import { Banner } from '../../ui/banner.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { CurrencyCard } from './currency-card.tsx';
import './dashboard.css';
import { Exports } from './exports.tsx';
import { MemberFigures } from './member-figures.tsx';
import { useDashboardWording } from './wording.ts';

/** A year that is being typed passes through 0002 and 0020. */
const isWhole = (day: string) => /^(19|2[01])\d\d-/.test(day);

export function Dashboard() {
  const t = useDashboardWording();
  const [typed, setTyped] = useState<{ from: string; to: string } | null>(null);
  const [asked, setAsked] = useState<{ from?: string; to?: string }>({});
  const query = useQuery(['summary', asked], () => call(api.GET('/reports/summary', { params: { query: asked } })), {
    keepPreviousData: true,
  });
  const { from = '', to = '' } = typed ?? query.data ?? {};
  const backwards = isWhole(from) && isWhole(to) && from > to;

  function choose(range: { from: string; to: string }) {
    setTyped(range);
    if (isWhole(range.from) && isWhole(range.to) && range.from <= range.to) setAsked(range);
  }

  return (
    <Page title={t.title}>
      <div className="report-range">
        <TextField
          type="date"
          name="from"
          label={t.from}
          value={from}
          onChange={(from) => choose({ from, to })}
          error={backwards ? t.backwards : undefined}
        />
        <TextField type="date" name="to" label={t.to} value={to} onChange={(to) => choose({ from, to })} />
      </div>
      <Loaded query={query}>
        {(summary) => (
          <>
            {summary.rebuilding && <Banner tone="warning">{t.rebuilding}</Banner>}
            <MemberFigures summary={summary} />
            {summary.currencies.map((report) => (
              <CurrencyCard key={report.currency} report={report} />
            ))}
            {summary.currencies.length === 0 && <Empty title={t.noMoney}>{t.noMoneyAdvice}</Empty>}
          </>
        )}
      </Loaded>
      <Exports />
    </Page>
  );
}
