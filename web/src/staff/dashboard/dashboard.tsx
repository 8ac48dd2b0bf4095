import { useState } from 'react';
import { useQuery } from '../../api/queries.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useToday } from '../parts/club-queries.ts';
import { DayRange } from '../parts/day-range.tsx';
import { optionsOf } from '../parts/typed-values.ts';
import { CurrencyCard } from './currency-card.tsx';
import './dashboard.css';
import { Exports } from './exports.tsx';
import { MemberFigures } from './member-figures.tsx';
import { MembersNow } from './members-now.tsx';
import { presetsOn } from './ranges.ts';
import { readSummary, ThisMonth } from './this-month.tsx';
import { Growth, VisitsByHour } from './trends.tsx';
import { useDashboardWording } from './wording.ts';

function OverTime({ today }: { today: string }) {
  const t = useDashboardWording();
  const presets = presetsOn(today);
  const [range, setRange] = useState(presets.twelveMonths);
  /** A preset replaces what was typed in the date fields. */
  const [presses, setPresses] = useState(0);
  const query = useQuery(['summary', range], () => readSummary(range), { keepPreviousData: true });
  return (
    <>
      <h2>{t.overTime}</h2>
      <div className="actions">
        {optionsOf(t.presets).map(({ value, label }) => {
          const chosen = presets[value].from === range.from && presets[value].to === range.to;
          function choose() {
            setRange(presets[value]);
            setPresses(presses + 1);
          }
          return (
            <Button key={value} variant={chosen ? 'primary' : 'secondary'} aria-pressed={chosen} onClick={choose}>
              {label}
            </Button>
          );
        })}
      </div>
      <div className="report-range">
        <DayRange key={presses} shown={range} onChoose={setRange} />
      </div>
      <Loaded query={query}>
        {(summary) => (
          <>
            {summary.rebuilding && <Banner tone="warning">{t.rebuilding}</Banner>}
            {summary.currencies.map((report) => (
              <CurrencyCard key={report.currency} report={report} />
            ))}
            {summary.currencies.length === 0 && <Empty title={t.noMoney}>{t.noMoneyAdvice}</Empty>}
            <Growth summary={summary} />
            <VisitsByHour summary={summary} />
            <MemberFigures summary={summary} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function Dashboard() {
  const t = useDashboardWording();
  return (
    <Page title={t.title}>
      <Loaded query={useToday()}>
        {(today) => (
          <>
            <ThisMonth today={today} />
            <MembersNow />
            <OverTime today={today} />
          </>
        )}
      </Loaded>
      <Exports />
    </Page>
  );
}
