import type { ReactNode } from 'react';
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
};

/** For a subscription, a member, a plan or an invoice. */
export const StatusBadge = ({ status }: { status: Status }) => (
  <Badge tone={tones[status]}>{useCommonWording().statuses[status]}</Badge>
);
