import { expect, test } from 'vitest';
import { addDays } from '../../../lib/platform/calendar.ts';
import { checkIn } from '../../../lib/rules/check-ins/check-in.ts';
import { leaveSeat, takeSeat } from '../../../lib/rules/families/seats.ts';
import { standingOf } from '../../../lib/rules/members/standing.ts';
import { entitlementsOf } from '../../../lib/rules/subscriptions/entitlements.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel, cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';
import { familyOnPaper, moveUnder } from '../../support/paper-family.ts';

const seat = (paper, holder) =>
  paper.apply((account, facts) => takeSeat(account, holder.account, holder.membership(), facts));
const door = (paper) => entitlementsOf(paper.account, paper.facts());
const atOnce = (account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts);

function takeClass(paper) {
  paper.moveTo(addDays(paper.today, 1));
  paper.apply((account, facts) => checkIn(account, { spendCredit: true }, facts).account);
}

function seated(fields = {}) {
  const family = familyOnPaper(2);
  const [holder, child] = family;
  holder.buy(holder.plan({ seats: 1, gracePeriodDays: 5, ...fields }));
  seat(child, holder);
  return family;
}

test.each([
  [
    'a freeze',
    (holder) =>
      holder.act((account, held, facts) =>
        freeze(account, held, { startsOn: '2027-04-10', resumeOn: '2027-04-20' }, facts),
      ),
    ['FULL', 'NONE'],
  ],
  ['failed payments', (holder) => Object.assign(holder, { declines: true }), ['FULL', 'LIMITED', 'NONE']],
  [
    'a cancellation',
    (holder) => holder.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts)),
    ['FULL', 'NONE'],
  ],
  ['leaving at once', (holder) => holder.act(atOnce), ['NONE']],
])("a seat's access is its holder's on every day, through %s", (_, happen, levels) => {
  const [holder, child] = seated();
  happen(holder);
  const seen = new Set();
  while (holder.today < '2027-06-10') {
    holder.moveTo(addDays(holder.today, 1));
    expect([door(child).access, door(child).validUntil]).toEqual([door(holder).access, door(holder).validUntil]);
    seen.add(door(child).access);
    expect(standingOf(child.account, child.facts())).not.toBe('OWING');
  }
  expect([...seen]).toEqual(levels);
});

test("each seat has the plan's credits for the period, whoever sits in it", () => {
  const [holder, first, second] = seated({ classCredits: 3 });
  takeClass(first);
  takeClass(first);
  expect([door(holder).remainingCredits, door(first).remainingCredits]).toEqual([3, 1]);
  first.apply(leaveSeat);
  seat(second, holder);
  expect([door(first).remainingCredits, door(second).remainingCredits]).toEqual([0, 1]);
  holder.moveTo('2027-05-01');
  expect(door(second).remainingCredits).toBe(3);
});

test('the cap holds against a smaller plan, now or waiting', () => {
  const [holder, first, second] = seated();
  expect(() => seat(second, holder)).toThrow('Every seat is taken');
  const solo = holder.plan({ price: 2000 });
  expect(() => holder.change(solo)).toThrow('Seats taken: 1');
  holder.moveTo('2027-04-25');
  expect(() => holder.renew({}, solo)).toThrow('Seats taken: 1');
  first.apply(leaveSeat);
  holder.change(solo);
  expect(() => seat(first, holder)).toThrow('changing to, has no seats');
});

test('nobody has both a seat and a live membership, or two live seats', () => {
  const [holder, child, other] = seated({ seats: 2 });
  const plan = holder.plan({ seats: 1 });
  other.buy(plan);
  expect(() => seat(other, holder)).toThrow('live membership of their own');
  expect(() => seat(holder, holder)).toThrow('covered already');
  expect(() => child.buy(plan)).toThrow('has a seat');
  expect(() => seat(child, other)).toThrow('has a seat');
  holder.act(atOnce);
  seat(child, other);
  expect(door(child).access).toBe('FULL');
});

test("leaving the family frees a seat on a relative's membership, and no other", () => {
  const [holder, child, sibling] = seated();
  const employer = onPaper({ beside: holder });
  employer.buy(holder.plan({ seats: 5 }));
  seat(sibling, employer);
  moveUnder(child, null);
  moveUnder(sibling, null);
  expect([door(child).access, door(sibling).access]).toEqual(['NONE', 'FULL']);
  seat(onPaper({ beside: holder }), holder);
});

test('a holder cannot seat someone who has just left their family', () => {
  const [holder, , sibling] = seated({ seats: 2 });
  const asHolder = (account, facts) =>
    takeSeat(account, holder.account, holder.membership(), {
      ...facts,
      actor: { type: 'MEMBER', id: holder.account.member.id },
    });
  moveUnder(sibling, null);
  expect(() => sibling.apply(asHolder)).toThrow('only your own dependants');
  moveUnder(sibling, holder);
  sibling.apply(asHolder);
  expect(door(sibling).access).toBe('FULL');
});
