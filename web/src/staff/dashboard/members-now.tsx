import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { BriefList } from '../members/brief-list.tsx';
import { listOf, useGroupNames } from '../members/standing.tsx';
import { ABSENT_DAYS, useMemberCounts } from '../parts/club-queries.ts';
import { Figures } from './figures.tsx';
import { useDashboardWording } from './wording.ts';

const SHOWN = ['ACTIVE', 'TRIAL', 'OWING', 'LEAVING', 'FROZEN', 'LAPSED'] as const;

export function MembersNow() {
  const t = useDashboardWording();
  const { number, date } = useFormats();
  const names = useGroupNames();
  const counts = useMemberCounts();
  const absent = counts.data?.complete ? counts.data.absent : undefined;
  return (
    <div className="halves">
      <Card title={t.membersNow}>
        <Loaded query={counts}>
          {({ byStanding, complete }) =>
            complete ? (
              <Figures
                figures={SHOWN.map((one) => ({ label: names[one], value: number(byStanding[one]), href: listOf(one) }))}
              />
            ) : (
              <p className="muted">{t.stillCounting}</p>
            )
          }
        </Loaded>
      </Card>
      <BriefList
        title={t.stoppedComing}
        group="ABSENT"
        count={absent}
        lead={<strong>{t.absentLead(absent ?? 0, ABSENT_DAYS)}</strong>}
        none={t.noneAbsent}
        detail={({ lastVisitAt }) => (lastVisitAt ? t.lastSeen(date(lastVisitAt)) : '')}
      />
    </div>
  );
}
