import type { Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { type Figure, Figures } from './figures.tsx';
import { useDashboardWording } from './wording.ts';

export function MemberFigures({ summary }: { summary: Schemas['ReportSummary'] }) {
  const t = useDashboardWording();
  const { percent } = useFormats();
  const { counts: n } = summary;
  const rate = (label: string, fraction: number | null, note: string): Figure =>
    fraction === null
      ? { label, value: '–', note: t.noneInRange }
      : { label, value: percent(Math.round(fraction * 1000) / 10), note };
  return (
    <Card title={t.rates}>
      <Figures
        figures={[
          rate(t.churn, summary.churnRate, t.churnNote(n.membershipsEnded, n.membershipsAtStart + n.membershipsBegun)),
          rate(t.trials, summary.trialConversionRate, t.trialsNote(n.trialsConverted, n.trialsDecided)),
          rate(t.signUps, summary.signupConversionRate, t.signUpsNote(n.signUpsConverted, n.signUps)),
          rate(
            t.payments,
            summary.paymentSuccessRate,
            t.paymentsNote(n.paymentsMade, n.paymentsMade + n.paymentsDeclined),
          ),
        ]}
      />
    </Card>
  );
}
