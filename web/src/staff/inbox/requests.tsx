import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { everyPage, usePages, useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import { RadioField, TextField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId, optionsOf, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useInboxWording } from './wording.ts';

type Request = Schemas['CancellationRequest'];

function LatestPayment({ request: { id, memberId, subscriptionId } }: { request: Request }) {
  const t = useInboxWording();
  const { date, money } = useFormats();
  const query = { memberId: memberId ?? undefined, status: 'PAID', limit: 100 } as const;
  const paid = useQuery(['staff-paid-invoices', id], () =>
    everyPage((cursor) => call(api.GET('/invoices', { params: { query: { ...query, cursor } } }))),
  );
  return (
    <Loaded query={paid}>
      {(invoices) => {
        const latest = invoices.find((invoice) => invoice.subscriptionId === subscriptionId && invoice.amountPaid > 0);
        return (
          <p className="panel">
            {latest
              ? t.latestPayment(money(latest.amountPaid, latest.currency), date(latest.paidAt ?? latest.issuedAt))
              : t.nothingPaid}{' '}
            {latest?.amountRefunded ? `${t.refunded(money(latest.amountRefunded, latest.currency))}.` : null}
          </p>
        );
      }}
    </Loaded>
  );
}

function Decision({ request }: { request: Request }) {
  const t = { ...useStaffWording(), ...useInboxWording() };
  const about = request.memberName ?? undefined;
  const refund = (request.refundRequested ? 'FULL' : 'NONE') as keyof typeof t.refunds;
  return (
    <div className="actions">
      <ActionDialog
        label={t.approve}
        about={about}
        variant="primary"
        notice={t.approved}
        initial={{ refund }}
        onSubmit={(body) => api.POST('/cancellation-requests/{id}/approve', { ...byId(request.id), body })}
      >
        {({ field }) => (
          <>
            <p>{t.approveImpact}</p>
            <LatestPayment request={request} />
            <RadioField {...field('refund')} label={t.refund} options={optionsOf(t.refunds)} />
          </>
        )}
      </ActionDialog>
      <ActionDialog
        label={t.reject}
        about={about}
        notice={t.rejected}
        initial={{ reason: '' }}
        onSubmit={({ reason }) =>
          api.POST('/cancellation-requests/{id}/reject', { ...byId(request.id), body: { reason: textOrNull(reason) } })
        }
      >
        {({ field }) => (
          <>
            <p>{t.rejectImpact}</p>
            <TextField {...field('reason')} label={t.optional(t.reason)} />
          </>
        )}
      </ActionDialog>
    </div>
  );
}

function RequestEntry({ request }: { request: Request }) {
  const t = useInboxWording();
  const { date, money } = useFormats();
  const { status, refundAmount, currency } = request;
  return (
    <li>
      <div>
        <Link href={`/staff/members/${request.memberId}`}>{request.memberName}</Link>
        {status === 'PENDING' && request.refundRequested && <Badge tone="warning">{t.wantsRefund}</Badge>}
        {refundAmount && currency ? <Badge>{t.refunded(money(refundAmount, currency))}</Badge> : null}
        {request.reason && <p>{request.reason}</p>}
        <p className="muted">{[date(request.createdAt), request.rejectionReason].filter(Boolean).join(' · ')}</p>
      </div>
      {status === 'PENDING' && <Decision request={request} />}
    </li>
  );
}

export function Requests() {
  const t = useInboxWording();
  const [status, setStatus] = useState<Request['status']>('PENDING');
  const requests = usePages(['staff-requests', status], (cursor) =>
    call(api.GET('/cancellation-requests', { params: { query: { status, cursor } } })),
  );
  const filter = { name: 'requestStatus', label: t.requests, options: optionsOf(t.requestStatuses) };
  return (
    <Card
      title={t.requests}
      actions={<RadioField<typeof status> segmented {...filter} value={status} onChange={setStatus} />}
    >
      <Loaded query={requests} empty={<Empty title={t.noRequests} />}>
        {(all) => (
          <ul className="entries">
            {all.map((request) => (
              <RequestEntry key={request.id} request={request} />
            ))}
          </ul>
        )}
      </Loaded>
      <ShowMore query={requests} />
    </Card>
  );
}
