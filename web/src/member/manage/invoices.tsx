import { useState } from 'react';
import type { Invoice } from '../../api/types.ts';
import { InvoiceBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { saveInvoicePdf } from '../../ui/download.ts';
import { InvoiceName, useInvoiceName } from '../../ui/invoice-name.tsx';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import type { AccountProps } from './account.ts';
import { useManageWording } from './wording.ts';

const AT_FIRST = 5;

export function Invoices({ account, open, mayPay }: AccountProps & { mayPay: boolean }) {
  const t = useManageWording();
  const { showMore, total } = useCommonWording();
  const { date, money } = useFormats();
  const invoices = account.invoices.filter(({ status, documentNumber }) => status !== 'VOID' || documentNumber);
  const nameOf = useInvoiceName();
  const [shown, setShown] = useState(AT_FIRST);

  const amount = ({ total, amountRefunded, currency }: Invoice) => (
    <>
      {money(total, currency)}
      {amountRefunded > 0 && <div className="muted">{t.refunded(money(amountRefunded, currency))}</div>}
    </>
  );
  const actions = (invoice: Invoice) => (
    <div className="actions">
      {mayPay && invoice.status === 'OPEN' && (
        <Button onClick={() => open({ name: 'pay', id: invoice.id })}>{t.pay}</Button>
      )}
      <Button aria-label={`PDF: ${nameOf(invoice)}`} onClick={() => saveInvoicePdf(invoice)}>
        PDF
      </Button>
    </div>
  );

  return (
    <Card title={t.invoices}>
      {invoices.length === 0 ? (
        <p className="muted">{t.noInvoices}</p>
      ) : (
        <Table
          label={t.invoices}
          rows={invoices.slice(0, shown)}
          rowKey={({ id }) => id}
          columns={[
            { header: t.invoiceHeader, cell: (invoice) => <InvoiceName invoice={invoice} /> },
            { header: t.date, cell: ({ issuedAt }) => date(issuedAt) },
            { header: t.status, cell: (invoice) => <InvoiceBadge invoice={invoice} /> },
            { header: total, kind: 'number', cell: amount },
            { header: t.actions, kind: 'actions', cell: actions },
          ]}
        />
      )}
      {invoices.length > shown && (
        <div className="actions">
          <Button onClick={() => setShown(shown + 20)}>{showMore}</Button>
        </div>
      )}
    </Card>
  );
}
