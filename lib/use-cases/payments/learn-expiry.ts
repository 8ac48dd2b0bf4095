import { schemeOf } from '../../model/debit.ts';
import { usableCard } from '../../model/member.ts';
import { noteExpiry } from '../../rules/payments/cards.ts';
import { readCard } from '../../stripe/customers.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** A card stored in format 1 has no expiry date, so Stripe is asked. A failure leaves it for the next notice. */
export async function learnExpiry(open: OpenAccount): Promise<void> {
  const { services, tenant } = open.context;
  const card = usableCard(open.account.member, tenant);
  if (!card || card.expiresOn || schemeOf(card) || !tenant.stripeAccountId) return;
  await services.paceStripe(tenant.stripeAccountId);
  const current = await readCard(services, tenant.stripeAccountId, card.id).catch(() => {
    services.log.info("A card's expiry could not be read", { memberId: open.account.member.id });
    return null;
  });
  if (current) await open.change((account) => noteExpiry(account, current));
}
