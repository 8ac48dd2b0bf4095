import { api, call } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import { usePages } from '../../api/queries.ts';
import type { Invoice, Member } from '../../api/types.ts';
import { amountOf } from '../../ui/amount.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { saveInvoicePdf } from '../../ui/download.ts';
import { AmountField, TextField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { amountAsText, byId, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { PayDialog } from './pay-dialog.tsx';

function InvoiceActions({ invoice, member }: { invoice: Invoice; member: Member }) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const once = useIdempotent();
  const ofInvoice = byId(invoice.id);
  const opener = { variant: 'quiet', about: t.invoiceNumber(invoice.number) } as const;
  const refundable = Number((invoice.amountPaid - invoice.amountRefunded).toFixed(4));
  function refund({ amount, reason }: { amount: string; reason: string }) {
    const body = { amount: amountOf(amount, 'amount'), reason: textOrNull(reason) };
    return once((headers) => api.POST('/invoices/{id}/refund', { ...ofInvoice, body, headers }));
  }
  return (
    <div className="actions">
      {invoice.status === 'OPEN' && (
        <>
          <PayDialog
            {...opener}
            label={t.takePayment}
            member={member}
            send={(request) => api.POST('/invoices/{id}/pay', { ...ofInvoice, ...request })}
          />
          <ActionDialog
            {...opener}
            label={t.void}
            danger
            initial={{ reason: '' }}
            onSubmit={({ reason }) =>
              api.POST('/invoices/{id}/void', { ...ofInvoice, body: { reason: textOrNull(reason) } })
            }
          >
            {({ field }) => (
              <>
                <p>{t.voidImpact}</p>
                <TextField {...field('reason')} label={t.optional(t.reason)} />
              </>
            )}
          </ActionDialog>
        </>
      )}
      {refundable > 0 && (
        <ActionDialog
          {...opener}
          label={t.refund}
          danger
          initial={{ amount: amountAsText(refundable), reason: '' }}
          onSubmit={refund}
        >
          {({ field }) => (
            <>
              <p>{invoice.payment === 'OFFLINE' ? t.refundByHand : t.refundToCard}</p>
              <AmountField {...field('amount')} label={t.amount} currency={invoice.currency} required />
              <TextField {...field('reason')} label={t.optional(t.reason)} />
            </>
          )}
        </ActionDialog>
      )}
      <Button variant="quiet" aria-label={`PDF: ${opener.about}`} onClick={() => saveInvoicePdf(invoice)}>
        PDF
      </Button>
    </div>
  );
}

export function MemberInvoices({ member }: { member: Member }) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const { date, money } = useFormats();
  const invoices = usePages(['staff-invoices', member.id], (cursor) =>
    call(api.GET('/invoices', { params: { query: { memberId: member.id, cursor, limit: 5 } } })),
  );
  const columns: Column<Invoice>[] = [
    { header: t.invoice, cell: ({ number }) => t.invoiceNumber(number) },
    { header: t.date, cell: ({ issuedAt }) => date(issuedAt) },
    { header: t.status, cell: ({ status }) => <StatusBadge status={status} /> },
    {
      header: t.total,
      kind: 'number',
      cell: ({ total, amountRefunded, currency }) => (
        <>
          {money(total, currency)}
          {amountRefunded > 0 && <small>{t.refunded(money(amountRefunded, currency))}</small>}
        </>
      ),
    },
    { header: t.actions, kind: 'actions', cell: (invoice) => <InvoiceActions invoice={invoice} member={member} /> },
  ];
  return (
    <Card title={t.invoices}>
      <PagedTable label={t.invoices} columns={columns} query={invoices} empty={<Empty title={t.noInvoices} />} />
    </Card>
  );
}
