import { useEffect, useRef } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages, useQuery } from '../../api/queries.ts';
import { useSession } from '../../session/session.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { DecisionEntry, needsDecision, useOpenTasks } from '../inbox/decisions.tsx';
import { Decision } from '../inbox/requests.tsx';
import { useInboxWording } from '../inbox/wording.ts';
import { BriefList } from '../members/brief-list.tsx';
import { fullName } from '../members/profile.tsx';
import { useAmounts } from '../members/standing.tsx';
import { TakePayment } from '../members/take-payment.tsx';
import { useMemberWording } from '../members/wording.ts';
import { EXPIRING_DAYS, KEEP_UP, useMemberCounts } from '../parts/club-queries.ts';
import { Takings } from '../payments/takings.tsx';
import { usePaymentsWording } from '../payments/wording.ts';
import { Door } from './door.tsx';
import { Visits } from './visits.tsx';
import { useTodayWording } from './wording.ts';

function OpenRequests() {
  const t = useTodayWording();
  const { kinds, wantsRefund } = useInboxWording();
  const { isAdmin } = useSession();
  const requests = usePages(['staff-open-requests'], (cursor) =>
    call(api.GET('/cancellation-requests', { params: { query: { status: 'PENDING', cursor, limit: 5 } } })),
  );
  const decisions = useOpenTasks().data?.data.filter(needsDecision) ?? [];
  return (
    <Card title={t.requests}>
      <Loaded
        query={requests}
        empty={decisions.length === 0 && <p className="muted">{isAdmin ? t.noRequests : t.noCancellations}</p>}
      >
        {(all) => (
          <ul className="entries brief">
            {decisions.map((task) => (
              <DecisionEntry key={task.id} task={task} />
            ))}
            {all.map((request) => (
              <li key={request.id}>
                <div>
                  <Link href={`/staff/members/${request.memberId}`}>{request.memberName}</Link>
                  <p>
                    {[kinds.CANCELLATION_REQUEST, request.refundRequested && wantsRefund].filter(Boolean).join(' · ')}
                  </p>
                  <p className="muted">{request.reason}</p>
                </div>
                {isAdmin && <Decision request={request} />}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      <ShowMore query={requests} />
    </Card>
  );
}

function TodaysTakings() {
  const t = usePaymentsWording();
  const takings = useQuery(['staff-takings'], async () => (await call(api.GET('/reports/takings'))).data, KEEP_UP);
  return (
    <Card title={t.today}>
      <Loaded query={takings} empty={<p className="muted">{t.nothingToday}</p>}>
        {(rows) => <Takings rows={rows} />}
      </Loaded>
    </Card>
  );
}

export function Today() {
  const t = useTodayWording();
  const { newMember } = useMemberWording();
  const { date } = useFormats();
  const amounts = useAmounts();
  const { data } = useMemberCounts();
  const counts = data?.complete ? data : undefined;
  const field = useRef<HTMLInputElement>(null);
  // This runs after the page has focused its heading.
  useEffect(() => field.current?.focus(), []);

  return (
    <Page title={t.today} actions={<LinkButton href="/staff/members/new">{newMember}</LinkButton>}>
      <Door field={field} />
      <div className="halves">
        <div className="page">
          <BriefList
            title={t.owing}
            group="OWING"
            count={counts?.byStanding.OWING}
            lead={counts && <strong>{t.owingLead(amounts(counts.owed), counts.byStanding.OWING)}</strong>}
            none={t.noneOwing}
            detail={({ debts }) => amounts(debts)}
            action={(member) => <TakePayment member={member} about={fullName(member)} />}
          />
          <BriefList
            title={t.expiring}
            group="EXPIRING"
            count={counts?.expiring}
            lead={counts && <strong>{t.expiringLead(counts.expiring, EXPIRING_DAYS)}</strong>}
            none={t.noneExpiring}
            detail={({ planName, expiresOn }) => [planName, expiresOn && date(expiresOn)].join(' · ')}
          />
          <OpenRequests />
        </div>
        <div className="page">
          <TodaysTakings />
          <Visits
            title={t.visitsToday}
            count={data?.visitsToday}
            lead={data && <strong>{t.visitCount(data.visitsToday)}</strong>}
          />
        </div>
      </div>
    </Page>
  );
}
