import { expect, test } from 'vitest';
import { saveCard } from '../../../lib/rules/payments/cards.ts';
import { onPaper } from '../../support/on-paper.ts';

const CARD = { id: 'pm_1', brand: 'visa', last4: '4242' };

function withCardUntil(expiresOn, fields) {
  const paper = onPaper();
  paper.buy(paper.plan(fields));
  const expire = (day, card = CARD) =>
    paper.apply((account) => saveCard(account, { ...card, expiresOn: day }, { savedAtCheckout: false }));
  expire(expiresOn);
  return { paper, expire };
}

test('a card is warned of once, three weeks before the first charge that it will not last to', () => {
  const { paper } = withCardUntil('2027-05-31');
  paper.moveTo('2027-09-01');
  expect(paper.daysOf('CARD_EXPIRING')).toEqual(['2027-05-11']);
  expect(paper.daysOf('CARD_CHANGED')).toEqual([]);
});

test('a new date from the bank puts the warning off, and a new card has its own', () => {
  const { paper, expire } = withCardUntil('2027-04-30');
  expire('2027-06-30');
  paper.moveTo('2027-06-15');
  expire('2027-06-30', { ...CARD, id: 'pm_2', last4: '4444' });
  paper.moveTo('2027-08-01');
  expect(paper.daysOf('CARD_EXPIRING')).toEqual(['2027-06-10', '2027-06-16']);
});

test.each([[{ autoRenew: false }], [{ price: 0 }]])(
  'a card that will not be charged is not warned of: %o',
  (fields) => {
    const { paper } = withCardUntil('2027-04-30', fields);
    paper.moveTo('2027-06-01');
    expect(paper.daysOf('CARD_EXPIRING')).toEqual([]);
  },
);
