import { expect, test } from 'vitest';
import { recordsOf } from '../../../lib/model/account.ts';
import { editProfile } from '../../../lib/rules/members/edit-profile.ts';
import { beginErasure, requireErasable } from '../../../lib/rules/privacy/begin-erasure.ts';
import { mentions } from '../../../lib/rules/privacy/traces.ts';
import { whatStays } from '../../../lib/rules/privacy/what-stays.ts';
import { onPaper } from '../../support/on-paper.ts';

function refusalOf(paper) {
  try {
    requireErasable(paper.account, recordsOf(paper.account, 'task'));
    return null;
  } catch ({ code }) {
    return code;
  }
}

test.each([
  ['has never bought', null, () => {}],
  ['has a membership', 'ERASURE_LIVE', (paper) => paper.buy(paper.plan())],
  ['has a page open', 'ERASURE_LIVE', (paper) => paper.buy(paper.plan(), { payment: 'CHECKOUT' })],
  [
    'has a pack',
    'ERASURE_LIVE',
    (paper) => paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, autoRenew: false })),
  ],
  [
    'is in debt',
    'ERASURE_UNPAID',
    (paper) => {
      paper.buy(paper.plan());
      paper.declines = true;
      paper.moveTo('2027-06-01');
    },
  ],
  [
    'has lapsed',
    null,
    (paper) => {
      paper.buy(paper.plan({ autoRenew: false }));
      paper.moveTo('2027-06-01');
    },
  ],
  [
    'is to be refunded by hand',
    'ERASURE_TASK_OPEN',
    (paper) => {
      paper.buy(paper.plan(), { payment: 'OFFLINE' });
      paper.approve('FULL');
    },
  ],
])('erasing someone who %s is refused with %s', (_, code, history) => {
  const paper = onPaper();
  history(paper);
  expect(refusalOf(paper)).toBe(code);
});

test('an erased member keeps their ledger, and cannot be edited, restored or sold to', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.approve('NONE');
  const ledger = paper.ledger();
  paper.apply(beginErasure);
  expect(paper.ledger()).toEqual(ledger);
  for (const edit of [{ status: 'ACTIVE' }, { notes: 'Again' }])
    expect(() => paper.apply((account, facts) => editProfile(account, edit, facts))).toThrow(/erased/);
  expect(() => paper.buy(paper.plan())).toThrow(/erased/);
});

test('a kind that nobody has thought of goes, and so does prose in a new field', () => {
  expect(whatStays({ kind: 'diary', version: 1 }, [])).toBeNull();
  const data = { planName: 'Gold plan', on: '2027-04-01', remark: 'Bad knee', reason: 'MOVING' };
  const actor = { type: 'STAFF', id: 'stf_1', email: 'owner@example.com' };
  expect(whatStays({ kind: 'event', actor, data }, [])).toEqual({
    kind: 'event',
    actor,
    data: { planName: 'Gold plan', on: '2027-04-01', remark: '', reason: null },
  });
});

test.each([
  ['{"firstName":"IŞIK","lastName":"Al"}', true],
  ['“isik@example.com;” is not an email address', true],
  ['Call +1 (202) 555-0100', true],
  ['{"firstName":"Işık","lastName":"Also"}', false],
  ['Line 1 has no name', false],
])('%s is about the person: %s', (text, expected) => {
  const traces = { firstNames: ['Işık'], lastNames: ['Al'], emails: ['isik@example.com'] };
  expect(mentions(text, { ...traces, phones: ['1', '202 555 0100'] })).toBe(expected);
});
