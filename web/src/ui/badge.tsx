import type { ReactNode } from 'react';
import type { Invoice } from '../api/types.ts';
import { useCommonWording } from '../wording/common.ts';
import type { Tone } from './banner.tsx';

export const Badge = ({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) => (
  <span className={`badge ${tone}`}>{children}</span>
);

type Status = keyof ReturnType<typeof useCommonWording>['statuses'];

const tones: Partial<Record<Status, Tone>> = {
  ACTIVE: 'success',
  TRIAL: 'success',
  PAID: 'success',
  PENDING: 'warning',
  OPEN: 'warning',
  PAST_DUE: 'danger',
  DEBT: 'danger',
  DEBIT_FAILED: 'danger',
  DEBIT_RETURNED: 'danger',
};

/** For a subscription or a plan. */
export const StatusBadge = ({ status }: { status: Status }) => (
  <Badge tone={tones[status]}>{useCommonWording().statuses[status]}</Badge>
);

/** An invoice stays `PAID` after a refund, which is not what its reader needs to know. */
export function InvoiceBadge({ invoice: { status, amountPaid, amountRefunded, debit } }: { invoice: Invoice }) {
  if (debit && debit !== 'CLEARED' && status !== 'VOID') return <StatusBadge status={`DEBIT_${debit}`} />;
  const refunded = amountRefunded < amountPaid ? 'PARTLY_REFUNDED' : 'REFUNDED';
  return <StatusBadge status={amountRefunded > 0 ? refunded : status} />;
}
