import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { saveCreditNotePdf } from '../../ui/download.ts';
import { Card } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useStaffWording } from '../wording.ts';
import { usePaymentsWording } from './wording.ts';

export function CreditNotes() {
  const t = { ...useStaffWording(), ...usePaymentsWording() };
  const { date, money } = useFormats();
  const notes = usePages(['credit-notes'], (cursor) =>
    call(api.GET('/credit-notes', { params: { query: { reversals: 'true', limit: 10, cursor } } })),
  );
  const columns: Column<Schemas['CreditNote']>[] = [
    {
      header: t.document,
      cell: ({ documentNumber, invoiceNumber, reverses }) => (
        <>
          {documentNumber}
          <small>{reverses ? t.reverses(reverses) : t.forInvoice(invoiceNumber)}</small>
        </>
      ),
    },
    { header: t.when, cell: ({ issuedAt }) => date(issuedAt) },
    { header: t.reason, cell: ({ cause }) => t.causes[cause] },
    {
      header: t.amount,
      kind: 'number',
      cell: ({ total, currency, reverses }) => money(reverses ? total : 0 - total, currency),
    },
    {
      header: t.actions,
      kind: 'actions',
      cell: (note) => (
        <Button variant="quiet" aria-label={`PDF: ${note.documentNumber}`} onClick={() => saveCreditNotePdf(note)}>
          PDF
        </Button>
      ),
    },
  ];
  const empty = <Empty title={t.noCreditNotes}>{t.noCreditNotesAdvice}</Empty>;
  return (
    <Card title={t.creditNotes}>
      <PagedTable label={t.creditNotes} columns={columns} query={notes} empty={empty} />
    </Card>
  );
}
