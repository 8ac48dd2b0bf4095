import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Invoice, Member, Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { InvoiceBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { saveInvoicePdf } from '../../ui/download.ts';
import { TextField } from '../../ui/fields.tsx';
import { InvoiceName, useInvoiceName } from '../../ui/invoice-name.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { PayDialog } from './pay-dialog.tsx';
import { Refund } from './refund.tsx';

interface Props {
  member: Member;
  subscriptions: Subscription[];
}

function InvoiceActions({ invoice, member, subscriptions }: Props & { invoice: Invoice }) {
  const subscription = subscriptions.find(({ id }) => id === invoice.subscriptionId);
  const t = { ...useStaffWording(), ...useActionWording() };
  const { isAdmin } = useSession();
  const invoiceName = useInvoiceName();
  const ofInvoice = byId(invoice.id);
  const opener = { variant: 'quiet', about: invoiceName(invoice) } as const;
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
          {isAdmin && (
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
          )}
        </>
      )}
      {isAdmin && <Refund invoice={invoice} subscription={subscription} />}
      <Button variant="quiet" aria-label={`PDF: ${opener.about}`} onClick={() => saveInvoicePdf(invoice)}>
        PDF
      </Button>
    </div>
  );
}

export function MemberInvoices({ member, subscriptions }: Props) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const { date, money } = useFormats();
  const invoices = usePages(['staff-invoices', member.id], (cursor) =>
    call(api.GET('/invoices', { params: { query: { memberId: member.id, abandoned: 'false', cursor, limit: 5 } } })),
  );
  const columns: Column<Invoice>[] = [
    { header: t.invoice, cell: (invoice) => <InvoiceName invoice={invoice} /> },
    { header: t.date, cell: ({ issuedAt }) => date(issuedAt) },
    { header: t.status, cell: (invoice) => <InvoiceBadge invoice={invoice} /> },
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
    {
      header: t.actions,
      kind: 'actions',
      cell: (invoice) => <InvoiceActions invoice={invoice} member={member} subscriptions={subscriptions} />,
    },
  ];
  return (
    <Card title={t.invoices}>
      <PagedTable label={t.invoices} columns={columns} query={invoices} empty={<Empty title={t.noInvoices} />} />
    </Card>
  );
}
