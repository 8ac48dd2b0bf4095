import { apply } from '../../model/account.ts';
import { schemesOf } from '../../model/debit.ts';
import { customerOf } from '../../model/member.ts';
import { noteAddressAtStripe } from '../../rules/members/address-from-stripe.ts';
import { forgetCustomer, removeCard, saveCard } from '../../rules/payments/cards.ts';
import { readCard, readCardAndAddress, setDefaultCard } from '../../stripe/customers.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** Checkout saves a card without making it the default, which would leave the portal showing another. It may fail. */
export async function makeDefaultCard(
  { account, context: { services, tenant } }: OpenAccount,
  cardId: string,
): Promise<void> {
  const customer = customerOf(account.member, tenant);
  if (customer?.card?.id !== cardId || customer.defaultCardId === cardId) return;
  await setDefaultCard(services, customer, cardId).catch(() =>
    services.log.info('A card could not be made the default', { memberId: account.member.id }),
  );
}

/** Follows Stripe's customer: a new address, a new default card, one that was removed, or one that the bank reissued. */
export async function refreshCard(open: OpenAccount): Promise<void> {
  const { services } = open.context;
  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (before, facts) => {
    const held = customerOf(before.member, facts.tenant);
    if (!held || before.member.erasure) return before;
    const customer = await readCardAndAddress(services, held, schemesOf(facts.tenant));
    if (!customer) return forgetCustomer(before);
    const account = noteAddressAtStripe(before, customer.address, facts);
    const known = account.member.stripeCustomer ?? held;

    const preferred = customer.card;
    if (preferred && preferred.id !== known.defaultCardId) {
      const noted = apply(account, { ...account.member, stripeCustomer: { ...known, defaultCardId: preferred.id } });
      return saveCard(noted, preferred, { savedAtCheckout: false });
    }
    if (!known.card) return account;
    const current = await readCard(services, known.account, known.card.id);
    if (current) return saveCard(account, current, { savedAtCheckout: false });
    return preferred ? saveCard(account, preferred, { savedAtCheckout: false }) : removeCard(account, known.card.id);
  });
}
