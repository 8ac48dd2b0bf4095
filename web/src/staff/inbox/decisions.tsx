import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { ErrorState } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ApplicationDecision } from '../members/application.tsx';
import { useContractWording } from '../members/contract-wording.ts';
import { FreezeDecision } from '../members/freezing.tsx';
import { byId } from '../parts/typed-values.ts';
import { useInboxWording } from './wording.ts';

type Task = Schemas['Task'];

const MOST_COUNTED = 99;

/** The newest, for admins. Every request has a task, so they are the whole inbox. */
export function useOpenTasks() {
  const { isAdmin } = useSession();
  const read = () => call(api.GET('/tasks', { params: { query: { status: 'OPEN', limit: MOST_COUNTED } } }));
  return useQuery(isAdmin ? ['staff-open-tasks'] : null, read, { refreshInterval: 60_000 });
}

/** These close when they are approved or rejected, and are not marked as done. */
export const needsDecision = ({ kind, status }: Task): boolean =>
  status === 'OPEN' && (kind === 'APPLICATION' || kind === 'FREEZE_REQUEST');

export function DecisionEntry({ task: { kind, about, memberId, memberName, note, createdAt } }: { task: Task }) {
  const t = { ...useContractWording(), ...useInboxWording() };
  const { date } = useFormats();
  const query = useQuery(['staff-subscription', about], () =>
    call(api.GET('/membership-subscriptions/{id}', byId(about))),
  );
  const { data: subscription } = query;
  const asked = subscription?.freezeRequest;
  const applied = subscription?.awaitingApproval;
  return (
    <li>
      <div>
        <Link href={`/staff/members/${memberId}`}>{memberName}</Link>
        <p>
          {applied ? t.applied(subscription.planName) : t.kinds[kind]}
          {asked && ` · ${date(asked.startsOn)} – ${date(asked.resumeOn)}`}
        </p>
        <p className="muted">{[date(createdAt), note].filter(Boolean).join(' · ')}</p>
        <ErrorState error={query.error} retry={query.reload} />
      </div>
      {applied && <ApplicationDecision subscription={subscription} />}
      {asked && <FreezeDecision subscription={subscription} />}
    </li>
  );
}
