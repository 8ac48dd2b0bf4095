import { useState } from 'react';
import { Badge, StatusBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { useFieldNames } from './field-names.ts';
import type { Preview } from './upload.ts';
import { useImportWording } from './wording.ts';

const AT_FIRST = 10;
const TONES = { create: 'success', skip: 'neutral', error: 'danger' } as const;

export function NewPlans({ plans }: { plans: Preview['plansToCreate'] }) {
  const t = useImportWording();
  const names = useFieldNames();
  const { money } = useFormats();
  if (plans.length === 0) return null;
  return (
    <Card title={t.newPlans}>
      <p className="muted">{t.newPlansAdvice}</p>
      <Table
        label={t.newPlans}
        rows={plans}
        rowKey={({ name }) => name}
        columns={[
          { header: names.planName, cell: ({ name }) => name },
          {
            header: names.durationValue,
            cell: ({ durationType, durationValue }) =>
              durationType ? t.lengths[durationType](durationValue ?? 0) : names.lifetime,
          },
          {
            header: names.planPrice,
            kind: 'number',
            cell: ({ price, currency }) => (price ? money(price, currency) : t.notPriced),
          },
        ]}
      />
    </Card>
  );
}

export function PreviewRows({ rows }: { rows: Preview['rows'] }) {
  const t = useImportWording();
  const names = useFieldNames();
  const { showMore } = useCommonWording();
  const { date, money } = useFormats();
  const [all, setAll] = useState(false);
  const people = rows.flatMap(({ member, ...row }) => (member ? [{ ...member, ...row }] : []));
  const day = (value: string | null) => (value ? date(value) : '–');
  return (
    <Card title={t.firstRows}>
      <Table
        label={t.firstRows}
        rows={all ? people : people.slice(0, AT_FIRST)}
        rowKey={({ line }) => line}
        columns={[
          {
            header: names.name,
            cell: ({ firstName, lastName, email }) => (
              <>
                {firstName} {lastName}
                <div className="muted">{email}</div>
              </>
            ),
          },
          {
            header: names.planName,
            cell: ({ planName, subscriptionStatus: status }) => (
              <>
                {planName ?? '–'} {status && status !== 'ACTIVE' && <StatusBadge status={status} />}
              </>
            ),
          },
          { header: names.membershipStartDate, cell: (row) => day(row.membershipStartDate) },
          { header: names.membershipEndDate, cell: (row) => day(row.membershipEndDate) },
          {
            header: names.membershipPriceAtPurchase,
            kind: 'number',
            cell: ({ membershipPriceAtPurchase: paid, currency }) =>
              paid !== null && currency ? money(paid, currency) : '–',
          },
          {
            header: t.outcome,
            cell: ({ action, warnings }) => (
              <>
                <Badge tone={TONES[action]}>{t.actions[action]}</Badge>{' '}
                {warnings.length > 0 && <Badge tone="warning">{t.assumed}</Badge>}
              </>
            ),
          },
        ]}
      />
      {!all && people.length > AT_FIRST && (
        <div className="actions">
          <Button onClick={() => setAll(true)}>{showMore}</Button>
        </div>
      )}
    </Card>
  );
}
