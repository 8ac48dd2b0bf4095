import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { refresh, usePages, useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import { RadioField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { DialogButton, Rejection } from '../parts/action-dialog.tsx';
import { byId, optionsOf } from '../parts/typed-values.ts';
import { useInboxWording } from './wording.ts';

type Request = Schemas['CancellationRequest'];

/** What approving would send back, from a dry run of the approval itself. */
function ApproveForm({ request: { id, refundRequested }, close }: { request: Request; close(): void }) {
  const t = useInboxWording();
  const { money } = useFormats();
  const [opening] = useState(() => crypto.randomUUID());
  const form = useForm({ refund: (refundRequested ? 'FULL' : 'NONE') as keyof typeof t.refunds });
  const { refund } = form.values;
  const approve = (dryRun: boolean) =>
    api.POST('/cancellation-requests/{id}/approve', { ...byId(id), body: { refund, dryRun } });
  const preview = useQuery(['staff-refund', opening, refund], () => call(approve(true)));
  const { refundAmount, currency } = preview.data ?? {};
  const amount = refundAmount && currency ? money(refundAmount, currency) : null;

  async function confirm() {
    // Nothing goes back that staff have not seen.
    if (!preview.data) return;
    await approve(false);
    close();
    await refresh();
    notify(t.approved);
  }

  return (
    <Form form={form} submitLabel={amount ? t.approveAndRefund(amount) : t.approve} onSubmit={confirm} onCancel={close}>
      <p>{t.approveImpact}</p>
      <RadioField
        {...form.field('refund')}
        label={t.refund}
        options={optionsOf(t.refunds).map((option) => ({ ...option, hint: t.refundHints[option.value] }))}
      />
      <Loaded query={preview}>
        {() => <p className="panel">{amount ? t.goesBack(amount) : t.nothingGoesBack}</p>}
      </Loaded>
    </Form>
  );
}

export function Decision({ request }: { request: Request }) {
  const t = useInboxWording();
  const about = request.memberName ?? undefined;
  return (
    <div className="actions">
      <DialogButton label={t.approve} about={about} variant="primary">
        {(close) => <ApproveForm request={request} close={close} />}
      </DialogButton>
      <Rejection
        label={t.reject}
        about={about}
        impact={t.rejectImpact}
        notice={t.rejected}
        send={(body) => api.POST('/cancellation-requests/{id}/reject', { ...byId(request.id), body })}
      />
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
