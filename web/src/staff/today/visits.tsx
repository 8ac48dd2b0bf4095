import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ShowMore } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { announce } from '../parts/action-dialog.tsx';
import { useToday } from '../parts/club-queries.ts';
import { byId } from '../parts/typed-values.ts';
import { useTodayWording } from './wording.ts';

function Visit({ checkIn, named }: { checkIn: Schemas['CheckIn']; named: boolean }) {
  const t = useTodayWording();
  const { time, dateTime } = useFormats();
  const { isAdmin, worksDesk } = useSession();
  const today = useToday().data;
  const { id, memberId, memberName, at, date, admitted, reason, subscriptionId } = checkIn;
  const when = named ? time(at) : dateTime(at);
  const undo = () => announce(api.DELETE('/check-ins/{id}', byId(id)), t.undone);
  return (
    <li>
      <div>
        {named && (memberId ? <Link href={`/staff/members/${memberId}`}>{memberName}</Link> : `${t.unknown} `)}
        <span className={named ? 'muted' : undefined}>{when}</span> {subscriptionId && <Badge>{t.aClass}</Badge>}
        {!admitted && <Badge tone="danger">{t.refused}</Badge>}
        {reason !== 'MEMBERSHIP' && reason !== 'PACK' && <p className="muted">{t.reasons[reason]}</p>}
      </div>
      {admitted && (isAdmin || (worksDesk && date === today)) && (
        <Button variant="quiet" aria-label={`${t.undo}: ${named ? `${memberName}, ` : ''}${when}`} onClick={undo}>
          {t.undo}
        </Button>
      )}
    </li>
  );
}

interface Props {
  title: string;
  /** Without it, everyone's today. */
  memberId?: string;
  /** The list is read again when this changes, as after a scan at a door system. */
  count?: number | undefined;
  lead?: ReactNode;
}

export function Visits({ title, memberId, count, lead }: Props) {
  const t = useTodayWording();
  const checkIns = usePages(['staff-check-ins', memberId], (cursor) =>
    call(api.GET('/check-ins', { params: { query: { memberId, cursor, limit: 5 } } })),
  );
  const reload = useEffectEvent(checkIns.reload);
  useEffect(() => void (count === undefined || reload()), [count]);
  return (
    <Card title={title}>
      {count ? lead : null}
      <Loaded query={checkIns} empty={<p className="muted">{t.noVisits}</p>}>
        {(all) => (
          <ul className="entries brief">
            {all.map((checkIn) => (
              <Visit key={checkIn.id} checkIn={checkIn} named={!memberId} />
            ))}
          </ul>
        )}
      </Loaded>
      <ShowMore query={checkIns} />
    </Card>
  );
}
