import { OpenAccount } from '../accounts/open-account.ts';

/** Does something in the account that holds the card: the member's own, or their payer's. */
export async function asPayer<Result>(
  open: OpenAccount,
  work: (payer: OpenAccount) => Promise<Result>,
  { payerId }: Pick<OpenAccount['account']['member'], 'payerId'> = open.account.member,
): Promise<Result> {
  if (!payerId) return work(open);
  const payer = await OpenAccount.of(open.context, payerId);
  const result = await work(payer);
  const known = open.facts.kin.members.get(payerId);
  if (known && known.version !== payer.account.member.version) await open.rereadKin();
  return result;
}
