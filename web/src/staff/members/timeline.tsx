import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { CheckField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { SCHEMES } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { MemberName } from '../family/family-card.tsx';
import { useMember } from '../family/read-members.ts';
import './timeline.css';
import { useTimelineWording } from './timeline-wording.ts';

/** Steps on the way to an outcome that has an entry of its own, and visits, which have a list of their own. */
const STEPS =
  /^(INVOICE_(ISSUED|PAID)|PAYMENT_(STARTED|AWAITED|ABANDONED)|TASK_.*|STRIPE_CUSTOMER_LINKED|PURCHASE_BEGUN|REFUND_STARTED|LEDGER_OPENED|CHECKED_IN|CHECK_IN_REFUSED)$/;

/** Some events have a title for each way in which they can happen. */
function nameOf({ type, data }: Schemas['Event']): string {
  if (type === 'DEBIT_REVERSED' && data.returned) return 'DEBIT_RETURNED';
  if (data.bank || String(data.brand) in SCHEMES) return type.replace(/^CARD_/, 'BANK_');
  if (type === 'AUTO_RENEW_SWITCHED') return `AUTO_RENEW_${data.enabled ? 'ON' : 'OFF'}`;
  if (type === 'PAYER_CHANGED' && !(data.from && data.to)) return data.to ? 'PAYER_SET' : 'PAYER_REMOVED';
  return type === 'SUBSCRIPTION_CANCELLED' && data.cause === 'LEFT_EARLY' ? 'LEFT_EARLY' : type;
}

/** Another member whom an event names. */
function Other({ label, id }: { label: string; id: unknown }) {
  const member = useMember(typeof id === 'string' ? id : null).data;
  return (
    member && (
      <p>
        {label}: <MemberName member={member} />
      </p>
    )
  );
}

function Entry({ event }: { event: Schemas['Event'] }) {
  const { type, at, actor, data } = event;
  const t = useTimelineWording();
  const { date, dateTime, money } = useFormats();
  const titles: Record<string, string> = t.events;
  const title = titles[nameOf(event)];
  const byPayer = actor.type === 'MEMBER' && actor.id !== event.memberId;
  const amount = data.refund ?? data.total ?? data.amount;
  const span = (dates: unknown) => Array.isArray(dates) && dates.filter(Boolean).map(date).join(' – ');
  const details = [
    [data.fromPlanName, data.planName, data.toPlanName].filter(Boolean).join(' → '),
    typeof amount === 'number' &&
      (typeof data.currency === 'string' ? money(amount, data.currency) : `${amount > 0 ? '+' : ''}${amount}`),
    data.periodStart && span([data.periodStart, data.periodEnd]),
    data.resumeOn && span([data.from ?? data.startsOn, data.resumeOn]),
    typeof data.lastDay === 'string' && t.lastDay(date(data.lastDay)),
    typeof data.stillToPay === 'number' && t.stillToPay(money(data.stillToPay, String(data.currency))),
    type === 'DAYS_GIVEN_BACK' && data.credit === undefined && span([data.from, data.periodEnd]),
    (type === 'SUBSCRIPTION_RESUMED' || type === 'DAYS_GIVEN_BACK') &&
      typeof data.credit === 'number' &&
      t.credited(money(data.credit, String(data.currency))),
    type === 'DATES_EDITED' && `${span(data.from)} → ${span(data.to)}`,
    type === 'PRICE_RISE_ANNOUNCED' &&
      `${[data.from, data.to].map((price) => money(Number(price), String(data.currency))).join(' → ')} · ${date(String(data.on))}`,
    data.last4 && `•••• ${data.last4}`,
    ...Object.values(data.changes ?? {}).map(({ from, to }) => `${from ?? '–'} → ${to ?? '–'}`),
    data.reason ?? data.note,
  ].filter(Boolean);
  return (
    <li>
      <strong>{title ?? type.charAt(0) + type.slice(1).toLowerCase().replaceAll('_', ' ')}</strong>
      {details.length > 0 && <p>{details.join(' · ')}</p>}
      {type === 'PAYER_CHANGED' && (
        <>
          <Other label={t.formerPayer} id={data.from} />
          <Other label={t.payer} id={data.to} />
        </>
      )}
      <Other label={t.holder} id={data.holderId} />
      <small>
        <time dateTime={at}>{dateTime(at)}</time> ·{' '}
        {(actor.type === 'STAFF' && actor.email) || (byPayer ? t.byPayer : t.actors[actor.type])}
      </small>
    </li>
  );
}

export function Timeline({ memberId: id }: { memberId: string }) {
  const t = useTimelineWording();
  const [showAll, setShowAll] = useState(false);
  const events = usePages(['staff-events', id], (cursor) =>
    call(api.GET('/members/{id}/events', { params: { path: { id }, query: { cursor, limit: 50 } } })),
  );
  return (
    <Card
      title={t.timeline}
      actions={<CheckField name="showAll" label={t.showAll} value={showAll} onChange={setShowAll} />}
    >
      <Loaded query={events} empty={<Empty title={t.none} />}>
        {(all) => (
          <ol className="timeline">
            {all.map((event) => (showAll || !STEPS.test(event.type)) && <Entry key={event.id} event={event} />)}
          </ol>
        )}
      </Loaded>
      <ShowMore query={events} />
    </Card>
  );
}
