import { apply } from '../../model/account.ts';
import { customerOf } from '../../model/member.ts';
import { onAccount, orMissing, QUICK_LOOK } from '../../platform/stripe.ts';
import { forgetCustomer, removeCard, saveCard } from '../../rules/payments/cards.ts';
import { cardOf } from '../../stripe/outcomes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** Checkout saves a card without making it the default, which would leave the portal showing another. It may fail. */
export async function makeDefaultCard(
  { account, context: { services, tenant } }: OpenAccount,
  cardId: string,
): Promise<void> {
  const customer = customerOf(account.member, tenant);
  if (customer?.card?.id !== cardId || customer.defaultCardId === cardId) return;
  const { v1 } = (await services.stripe()).client;
  await v1.customers
    .update(
      customer.id,
      { invoice_settings: { default_payment_method: cardId } },
      { ...onAccount(customer.account), ...QUICK_LOOK },
    )
    .catch(() => services.log.info('A card could not be made the default', { memberId: account.member.id }));
}

/** Brings the member's card in line with Stripe: a new default, a card that was removed, or one that the bank reissued. */
export async function refreshCard(open: OpenAccount): Promise<void> {
  const { v1 } = (await open.context.services.stripe()).client;
  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (account, { tenant }) => {
    const known = customerOf(account.member, tenant);
    if (!known) return account;
    const options = onAccount(known.account);
    const customer = await orMissing(
      v1.customers.retrieve(known.id, { expand: ['invoice_settings.default_payment_method'] }, options),
    );
    if (!customer || customer.deleted) return forgetCustomer(account);

    const preferred = cardOf(customer.invoice_settings.default_payment_method);
    if (preferred && preferred.id !== known.defaultCardId) {
      const noted = apply(account, { ...account.member, stripeCustomer: { ...known, defaultCardId: preferred.id } });
      return saveCard(noted, preferred, { savedAtCheckout: false });
    }
    if (!known.card) return account;
    const method = await v1.paymentMethods.retrieve(known.card.id, {}, options);
    const current = method.customer ? cardOf(method) : null;
    if (current) return saveCard(account, current, { savedAtCheckout: false });
    return preferred ? saveCard(account, preferred, { savedAtCheckout: false }) : removeCard(account, known.card.id);
  });
}
