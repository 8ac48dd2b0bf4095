import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages, useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { DayRange, type Days } from '../parts/day-range.tsx';
import { saveExport } from '../parts/save-export.ts';
import { optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { CreditNotes } from './credit-notes.tsx';
import { Takings } from './takings.tsx';
import { usePaymentsWording } from './wording.ts';

type Payment = Schemas['Payment'];

function useColumns(): Column<Payment>[] {
  const t = { ...useStaffWording(), ...usePaymentsWording() };
  const { dateTime, money } = useFormats();
  const withNotes = (text: string, ...notes: (string | false | null)[]) => (
    <>
      {text}
      {notes.some(Boolean) && <small>{notes.filter(Boolean).join(' · ')}</small>}
    </>
  );
  return [
    {
      header: t.member,
      cell: ({ memberId, memberName }) => <Link href={`/staff/members/${memberId}`}>{memberName}</Link>,
    },
    { header: t.when, cell: ({ at }) => dateTime(at) },
    { header: t.document, cell: ({ invoiceId, documentNumber }) => (invoiceId ? documentNumber : t.noInvoice) },
    {
      header: t.method,
      cell: ({ method, reference, takenBy }) => withNotes(t.methods[method], reference, takenBy && t.takenBy(takenBy)),
    },
    {
      header: t.amount,
      kind: 'number',
      cell: ({ amount, currency }) => withNotes(money(amount, currency), amount < 0 && t.refund),
    },
  ];
}

/** This month so far, until other days are chosen. */
function PaymentList({ today }: { today: string }) {
  const t = { ...useStaffWording(), ...usePaymentsWording() };
  const [range, setRange] = useState<Days>({ from: `${today.slice(0, 8)}01`, to: today });
  const [chosen, setChosen] = useState<Payment['method'] | ''>('');
  const method = chosen || undefined;
  const totals = useQuery(['takings', range], () => call(api.GET('/reports/takings', { params: { query: range } })));
  const payments = usePages(['payments', range, method], (cursor) =>
    call(api.GET('/payments', { params: { query: { ...range, method, cursor } } })),
  );
  return (
    <Card title={t.inRange} actions={<Button onClick={() => saveExport('journal', range)}>{t.exportJournal}</Button>}>
      <div className="row">
        <DayRange shown={range} onChoose={setRange} />
        <SelectField<Payment['method'] | ''>
          name="method"
          label={t.method}
          value={chosen}
          onChange={setChosen}
          options={[{ value: '', label: t.all }, ...optionsOf(t.methods)]}
        />
      </div>
      <Loaded query={totals}>
        {({ data }) => <Takings rows={data.filter((row) => !method || row.method === method)} />}
      </Loaded>
      <PagedTable
        label={t.payments}
        columns={useColumns()}
        query={payments}
        empty={<Empty title={t.noPayments}>{t.noPaymentsAdvice}</Empty>}
      />
    </Card>
  );
}

export function PaymentsPage() {
  const t = usePaymentsWording();
  const today = useQuery(['takings-today'], () => call(api.GET('/reports/takings')));
  return (
    <Page title={t.payments}>
      <Loaded query={today}>
        {({ to, data }) => (
          <>
            <Card title={t.today}>
              {data.length > 0 ? <Takings rows={data} /> : <p className="muted">{t.nothingToday}</p>}
            </Card>
            <PaymentList today={to} />
            <CreditNotes />
          </>
        )}
      </Loaded>
    </Page>
  );
}
