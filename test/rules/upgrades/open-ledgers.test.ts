import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imbalance } from '../../../lib/rules/ledger/conservation.ts';
import { nextBilling } from '../../../lib/rules/renewals/outlook.ts';
import { onPaper } from '../../support/on-paper.ts';

// Each was made by the rules of 0.1.0, with the balance and the next charge that those gave.
const accounts = JSON.parse(
  readFileSync(new URL('../../compatibility/format-1-accounts.json', import.meta.url), 'utf8'),
);

function opened(name) {
  const paper = onPaper({ today: accounts[name].today });
  paper.openOld(accounts[name]);
  return paper;
}

const nextCharge = (paper) => nextBilling(paper.account.member, paper.membership(), paper.facts());

test.each([
  ['upgraded', { paid: 11_000, held: 6000 }, 6000, 11_000],
  ['in credit', { earned: 60_000, held: 11_000 }, 60_000, 60_000],
  ['living on credit', { held: 5500 }, 43_500, 49_000],
  ['in credit after a lost dispute', { returned: 120_000, opening: 109_000, held: 0 }, 0, 0],
  ['half refunded', { returned: 5000, held: 2500 }, 2500, 5000],
  ['start set back', { held: 2000 }, 2000, 3000],
  ['frozen and paid ahead', { held: 4500 }, 4500, 6000],
  ['cancelled while frozen', { earned: 3000 }, 2000, 3000],
  ['imported', { opening: 9000, held: 7500 }, 0, 0],
  ['bought with a code', { held: 500 }, 500, 500],
  ['paid ahead and then downgraded', { earned: 4000, held: 5000 }, 20_000, 24_000],
  ['refunded and then upgraded', { held: 18_000 }, 18_000, 18_000],
  ['upgraded and then refunded', { earned: 3000, held: 7500 }, 7500, 10_500],
  ['upgraded from its balance', { earned: 5000, held: 12_000 }, 12_000, 17_000],
])(
  'an account that is %s keeps its balance and next charge, and can be refunded rightly',
  (name, ledger, prorated, full) => {
    const paper = opened(name);
    const { balance, next } = accounts[name];
    expect([paper.ledger(), nextCharge(paper)]).toMatchObject([{ ...ledger, balance }, next]);
    expect(imbalance(paper.account, 'USD')).toBe(0);
    expect([paper.approve('PRORATED'), opened(name).approve('FULL')]).toEqual([prorated, full]);
  },
);

test('only credit that no payment explains opens a task', () => {
  const withTask = Object.keys(accounts).filter((name) => opened(name).openTasks().includes('RECONCILIATION'));
  expect(withTask).toEqual(['in credit after a lost dispute']);
});

test('a notice that the release sent is kept as a promise', () => {
  const paper = opened('price raised after the notice');
  paper.moveTo('2027-06-01');
  expect(paper.charges).toEqual([4000, 5500]);
});

test('the end of a ONCE code is not mailed as a rise', () => {
  const paper = opened('bought with a code');
  paper.moveTo('2027-05-01');
  expect([paper.charges, paper.daysOf('PRICE_RISE_ANNOUNCED')]).toEqual([[5000], []]);
});
