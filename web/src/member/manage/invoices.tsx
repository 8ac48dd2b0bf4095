import { useState } from 'react';
import type { Invoice } from '../../api/types.ts';
import { InvoiceBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { saveInvoicePdf } from '../../ui/download.ts';
import { InvoiceName, useInvoiceName } from '../../ui/invoice-name.tsx';
import { Card } from '../../ui/page.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { useManageWording } from './wording.ts';

const AT_FIRST = 5;

interface Props {
  invoices: Invoice[];
  /** Null while nothing may be paid. */
  onPay: ((invoice: Invoice) => void) | null;
  /** For a list of several people's. */
  whose?: Column<Invoice>;
}

export function Invoices({ invoices: all, onPay, whose }: Props) {
  const t = useManageWording();
  const { showMore, total } = useCommonWording();
  const { date, money } = useFormats();
  const invoices = all.filter(({ status, documentNumber }) => status !== 'VOID' || documentNumber);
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
      {onPay && invoice.status === 'OPEN' && <Button onClick={() => onPay(invoice)}>{t.pay}</Button>}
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
            ...(whose ? [whose] : []),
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
