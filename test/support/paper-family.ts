import { setPayer } from '../../lib/rules/families/payer.ts';
import { onPaper } from './on-paper.ts';

export const moveUnder = (paper, payer) =>
  paper.apply((account, facts) => setPayer(account, payer?.account ?? null, facts));

/** A payer with a card, and dependants with none. */
export function familyOnPaper(dependants, settings = {}) {
  const payer = onPaper({ settings });
  const others = Array.from({ length: dependants }, () => onPaper({ beside: payer, hasCard: false }));
  for (const other of others) moveUnder(other, payer);
  return [payer, ...others];
}
