import { expect, test } from 'vitest';
import { memberView } from '../../../functions/api/member-schemas.ts';
import { MANDATE, onPaper } from '../../support/on-paper.ts';

test('someone who has no membership is shown what they owe for a pack', () => {
  const paper = onPaper({ card: MANDATE });
  paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, duration: null, price: 5000 }));
  paper.fail('account_closed');
  const shown = memberView({ asStaff: true, caller: {} }, { account: paper.account, facts: paper.facts() });
  expect([shown.standing, shown.amountOwed, shown.currency]).toEqual(['OWING', 50, 'USD']);
});
