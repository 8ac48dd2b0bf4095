import { requireNotErased } from '../../model/member.ts';
import { schemeInPortal } from '../../rules/debits/offer.ts';
import { refusalIn } from '../../stripe/failures.ts';
import { createPortalPage } from '../../stripe/portal.ts';
import { appLink } from '../accounts/app-link.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { ensureCustomer } from './customer.ts';
import { asPayer } from './open-payer.ts';
import { refreshCard } from './refresh-card.ts';
import { checkReturnUrls } from './return-urls.ts';

/** Stripe's page for changing card and address. A dependant's is their payer's. */
export async function openPortal(open: OpenAccount, returnUrl: string | undefined): Promise<string> {
  const { context } = open;
  requireNotErased(open.account.member);
  checkReturnUrls(context, { returnUrl });
  const page = {
    returnUrl: returnUrl ?? appLink(context, '/membership/manage?from=portal'),
    locale: context.tenant.locale,
    scheme: schemeInPortal(open.account, open.facts),
  };
  const make = async () => createPortalPage(context.services, await asPayer(open, ensureCustomer), page);
  const makeForNewCustomer = async (error: unknown) => {
    if (refusalIn(error) !== 'resource_missing') throw error;
    await asPayer(open, refreshCard);
    return make();
  };
  return orUnavailable(context, make().catch(makeForNewCustomer));
}
