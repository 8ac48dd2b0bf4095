import { expect, test } from 'vitest';
import { recordsOf } from '../../../lib/model/account.ts';
import { editProfile } from '../../../lib/rules/members/edit-profile.ts';
import { saveCard } from '../../../lib/rules/payments/cards.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';
import { familyOnPaper, moveUnder } from '../../support/paper-family.ts';

const payersOf = (paper) => recordsOf(paper.account, 'attempt').map(({ payerId }) => payerId);
const idOf = (paper) => paper.account.member.id;
const archive = (paper) => paper.apply((account, facts) => editProfile(account, { status: 'ARCHIVED' }, facts));

test('each attempt and invoice says whose card paid, and someone who leaves keeps their period', () => {
  const [first, child] = familyOnPaper(1);
  const second = onPaper({ beside: first });
  child.buy(first.plan());
  moveUnder(child, second);
  first.moveTo('2027-05-10');
  moveUnder(child, null);
  first.moveTo('2027-06-01');
  expect([payersOf(child), child.invoices().map(({ payerId }) => payerId)]).toEqual([
    [idOf(first), idOf(second)],
    [idOf(first), idOf(second)],
  ]);
  expect([child.access(), first.account.member.dependantIds, second.account.member.dependantIds]).toEqual([
    'FULL',
    [],
    [],
  ]);
  first.moveTo('2027-06-02');
  expect(child.membership().state.status).toBe('EXPIRED');
});

test("a payer's new card is tried at once for everyone who is past due", () => {
  const [payer, ...children] = familyOnPaper(2);
  for (const child of children) {
    child.buy(payer.plan());
    child.declines = true;
  }
  payer.moveTo('2027-05-01');
  payer.apply((account) => saveCard(account, { id: 'pm_2', brand: 'visa', last4: '4444' }, { savedAtCheckout: false }));
  for (const child of children) {
    expect(child.membership().state.status).toBe('PAST_DUE');
    child.declines = false;
    child.doChores();
    expect([child.membership().state.status, child.charges]).toEqual(['ACTIVE', [3000, 3000]]);
  }
});

test('a payer who has a payer, a circle and a payer under a payer are refused', () => {
  const [payer, child] = familyOnPaper(1);
  const other = onPaper({ beside: payer });
  expect(() => moveUnder(other, child)).toThrow('has a payer, and so cannot be one');
  expect(() => moveUnder(payer, child)).toThrow('their own dependant');
  expect(() => moveUnder(other, other)).toThrow('their own payer');
  expect(() => moveUnder(payer, other)).toThrow('pays for others');
  archive(other);
  expect(() => moveUnder(child, other)).toThrow('archived');
  expect(() => familyOnPaper(21)).toThrow('20 dependants');
});

test('a payer can be archived only once no dependant is live, and is then never charged', () => {
  const [payer, child] = familyOnPaper(1);
  const plan = payer.plan();
  child.buy(plan);
  expect(() => archive(payer)).toThrow('pays for someone');
  child.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
  archive(payer);
  expect(() => child.buy(plan)).toThrow('payer is archived');
});

test("a dependant's own card is not used while they have a payer", () => {
  const payer = onPaper({ hasCard: false });
  const adult = onPaper({ beside: payer });
  adult.buy(payer.plan());
  moveUnder(adult, payer);
  payer.moveTo('2027-05-02');
  expect([adult.charges, adult.membership().state.status]).toEqual([[3000], 'EXPIRED']);
});
