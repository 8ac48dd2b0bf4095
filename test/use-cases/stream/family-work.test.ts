import { expect, test } from 'vitest';
import { familyWorkAfter } from '../../../lib/use-cases/stream/family-work.ts';

const holder = (version, more) => ({
  id: 'mem_holder',
  filing: { standing: 'ACTIVE' },
  due: null,
  inPlay: [{ id: 'sub_1', version }],
  seating: { subscriptionId: 'sub_1', places: [{ taken: true, memberId: 'mem_seated' }] },
  ...more,
});

test("a seat is woken when its membership changes, though a pack keeps the holder's standing as it was", () => {
  expect(familyWorkAfter('club', holder(1), holder(2))).toEqual([
    { tenantId: 'club', memberId: 'mem_seated', woken: true },
  ]);
  expect(familyWorkAfter('club', holder(1), holder(1, { phone: '1' }))).toEqual([]);
});
