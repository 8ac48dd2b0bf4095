import { useEffect, useEffectEvent } from 'react';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { announce } from '../parts/action-dialog.tsx';
import { useStaffWording } from '../wording.ts';
import { useWebhookWording } from './wording.ts';

const TONES = { PENDING: 'warning', DELIVERED: 'success', FAILED: 'danger' } as const;
const LOOK_AGAIN_MS = 3000;

export function Deliveries({ endpoint: { id, enabled } }: { endpoint: Schemas['WebhookEndpoint'] }) {
  const t = { ...useStaffWording(), ...useWebhookWording() };
  const { dateTime } = useFormats();
  const deliveries = usePages(['webhook-deliveries', id], (cursor) =>
    call(api.GET('/webhook-endpoints/{id}/deliveries', { params: { path: { id }, query: { cursor } } })),
  );
  const isWaiting = deliveries.data?.some(({ status }) => status === 'PENDING');
  const lookAgain = useEffectEvent(() => document.hidden || deliveries.reload());
  useEffect(() => {
    const timer = isWaiting ? setInterval(() => lookAgain(), LOOK_AGAIN_MS) : undefined;
    return () => clearInterval(timer);
  }, [isWaiting]);

  const resend = (deliveryId: string) =>
    announce(
      api.POST('/webhook-endpoints/{id}/deliveries/{deliveryId}/resend', { params: { path: { id, deliveryId } } }),
      t.queued,
    );
  const columns: Column<Schemas['WebhookDelivery']>[] = [
    {
      header: t.event,
      cell: ({ type, timestamp }) => (
        <>
          {type} <small>{dateTime(timestamp)}</small>
        </>
      ),
    },
    {
      header: t.status,
      cell: ({ status, attempts, nextAttemptAt }) => (
        <>
          <Badge tone={TONES[status]}>{t.deliveryStatuses[status]}</Badge>
          {attempts > 0 && <small>{t.attempts(attempts)}</small>}
          {attempts > 0 && nextAttemptAt && <small>{t.nextAttempt(dateTime(nextAttemptAt))}</small>}
        </>
      ),
    },
    {
      header: t.answer,
      cell: ({ statusCode, problem, answer }) => (
        <>
          {problem ? t.problems[problem] : statusCode}
          {answer && <small className="receiver-answer">{answer}</small>}
        </>
      ),
    },
    {
      header: t.actions,
      kind: 'actions',
      cell: ({ id, type, timestamp }) =>
        enabled && (
          <Button
            variant="quiet"
            aria-label={`${t.resend}: ${type}, ${dateTime(timestamp)}`}
            onClick={() => resend(id)}
          >
            {t.resend}
          </Button>
        ),
    },
  ];
  return (
    <section className="card">
      <h2>{t.deliveries}</h2>
      <PagedTable label={t.deliveries} columns={columns} query={deliveries} empty={<Empty title={t.noDeliveries} />} />
    </section>
  );
}
