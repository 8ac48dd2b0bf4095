import { useRef, useState } from 'react';
import { api, call } from '../../api/client.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { useAmounts } from '../members/standing.tsx';
import { TakePayment } from '../members/take-payment.tsx';
import { announce } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { useTodayWording } from './wording.ts';

export interface Arrival {
  memberId?: string;
  pass?: string;
  spendCredit?: boolean;
  override?: boolean;
}

/** Checks people in, and holds the answer for the last of them. */
export function useCheckIn() {
  const [last, setLast] = useState<{ arrival: Arrival; result: Schemas['CheckInResult'] } | null>(null);
  const latest = useRef<Arrival>(null);
  function clear() {
    latest.current = null;
    setLast(null);
  }
  async function checkIn(arrival: Arrival): Promise<void> {
    // The last person's yes must not stand for this one, even if it is the slower to come.
    clear();
    latest.current = arrival;
    const result = await call(api.POST('/check-ins', { body: arrival }));
    if (latest.current === arrival) setLast({ arrival, result });
    void refresh();
  }
  return { last, checkIn, clear };
}

export function Verdict({
  desk: { last, checkIn, clear },
  withLink,
}: {
  desk: ReturnType<typeof useCheckIn>;
  withLink?: boolean;
}) {
  const t = useTodayWording();
  const { isAdmin } = useSession();
  const amounts = useAmounts();
  const memberId = last?.result.memberId;
  const { data: member } = useQuery(memberId ? ['staff-arrival', memberId, last.result.id] : null, () =>
    call(api.GET('/members/{id}', byId(memberId ?? ''))),
  );
  if (!last) return null;

  const { id, admitted, reason, memberName, remainingCredits, repeated, subscriptionId } = last.result;
  const retry = memberId &&
    !admitted &&
    reason !== 'REPLACED_PASS' && { memberId, spendCredit: last.arrival.spendCredit };
  const owed = amounts(member?.debts ?? []);
  const undo = () => announce(api.DELETE('/check-ins/{id}', byId(id)).then(clear), t.undone);
  const actions = memberId && (
    <>
      {withLink && member && <TakePayment member={member} variant="primary" />}
      {retry && <Button onClick={() => checkIn(retry)}>{t.again}</Button>}
      {retry && isAdmin && <Button onClick={() => checkIn({ ...retry, override: true })}>{t.override}</Button>}
      {admitted && <Button onClick={undo}>{t.undo}</Button>}
      {withLink && <LinkButton href={`/staff/members/${memberId}`}>{t.openMember}</LinkButton>}
    </>
  );
  return (
    <div className="answer verdict">
      <Banner
        tone={admitted ? (reason === 'LIMITED' || owed ? 'warning' : 'success') : 'danger'}
        title={[admitted ? `✓ ${t.yes}` : `✕ ${t.no}`, memberName].filter(Boolean).join(' · ')}
        actions={actions}
      >
        {[
          repeated ? t.repeated : `${t.reasons[reason]}.`,
          owed ? t.owes(owed) : reason === 'OWING' && member?.seat && t.holderOwes,
          subscriptionId && remainingCredits !== null && t.classesLeft(remainingCredits),
        ]
          .filter(Boolean)
          .join(' ')}
      </Banner>
    </div>
  );
}
