import { dateIn } from '../model/days.ts';
import { OPENING, OWED, ROUNDING, STRAY } from '../model/money.ts';
import { together } from '../model/purse.ts';

const HOUR = 3_600_000;

export function memberActions({ world, dice, member, items, membership, own, staff, onMembership }) {
  const pending = items.request.find(({ state }) => state.status === 'PENDING')?.id;
  const file = () =>
    own('POST', '/cancellation-requests', null, { subscriptionId: membership.id, refundRequested: true });
  async function approve() {
    const refund = dice.pick(['FULL', 'FULL', 'PRORATED', 'PRORATED', 'NONE']);
    const approval = { requestId: pending, refund, time: world.time };
    member.approvals.push(approval);
    const replies = await staff('POST', '/cancellation-requests/{id}/approve', pending, { refund });
    approval.refused = replies.every(({ status }) => status >= 400 && status < 500);
  }
  return [
    [2, onMembership(own, 'cancel')],
    [2, onMembership(own, 'cancel-at-period-end')],
    [membership?.cancelAtPeriodEnd ? 15 : 0, onMembership(own, 'reactivate')],
    [membership ? 5 : 0, file],
    [pending ? 30 : 0, approve],
    [pending ? 8 : 0, () => staff('POST', '/cancellation-requests/{id}/reject', pending)],
  ];
}

/** What each choice frees of a membership's money. */
const FREES = {
  PRORATED(money, days, today) {
    const { unused, rests } = days.takeUnused(today);
    money.goneFromBalance.add(...rests.map(({ forgone }) => forgone));
    return unused;
  },
  FULL(money, days, today) {
    const stretches = days.currentAndAhead(today);
    money.goneFromBalance.add(...stretches.map(({ gone }) => gone.takeShare(1)));
    return together(stretches.map(({ funds }) => funds.takeShare(1)));
  },
};

export const moneyEvents = {
  CANCELLATION_REQUESTED: (money, { data, at }) => money.requests.set(data.requestId, Date.parse(at)),
  /** What is freed goes back with the balance. The refunds that follow take it from there. */
  REQUEST_APPROVED(money, { data: { subscriptionId, requestId, refund }, at, today, club }, tools) {
    const { member, endOf, report, count } = tools;
    money.earnAnyArrival();
    const days = money.daysOf(subscriptionId);
    days.redate(endOf(subscriptionId));
    const withBalance = (freed) => {
      const all = together([freed, money.balance]);
      return Math.max(0, all.sum - all.of(OPENING) - all.of(STRAY) - Math.max(0, all.of(OWED)));
    };
    // A period that was over before the member asked is not among those that FULL returns.
    const wasOver = dateIn(club.timeZone, money.requests.get(requestId)) > days.end;
    const due = {
      NONE: 0,
      PRORATED: withBalance(days.unusedValue(today)),
      FULL: withBalance(together(days.currentAndAhead(today).map(({ funds }) => funds))),
    };
    // Staff may have tried several choices at once.
    const returned = refund?.minor ?? 0;
    const error = (choice) => Math.abs(due[choice] - returned);
    const asked = member.approvals
      .filter((one) => one.requestId === requestId && !one.refused && Date.parse(at) - one.time < HOUR / 2)
      .map((one) => (wasOver && one.refund === 'FULL' ? 'PRORATED' : one.refund));
    const [choice] = asked.toSorted((a, b) => error(a) - error(b));
    if (error(choice) > ROUNDING)
      report(
        `an approval returns what is due: ${choice} on ${requestId} gave ${returned}, not ${Math.round(due[choice])}`,
      );
    count('approvals', requestId);

    if (choice === 'NONE') return;
    const freed = FREES[choice](money, days, today);
    money.spent += freed.take(Infinity, [OPENING]).sum;
    money.credit(freed);
  },
};
