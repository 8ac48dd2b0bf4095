import { pathFor } from '../for-whom.ts';

/** What a buyer has chosen besides the plan. It is kept in the address, so it outlasts a sign-in, Checkout and a reload. */
export interface Choices {
  promoCode: string;
  /** Null leaves it to the plan. */
  autoRenew: boolean | null;
  /** Null for the buyer. */
  forWhom: string | null;
}

export function choicesInAddress(): Choices {
  const query = new URLSearchParams(location.search);
  return {
    promoCode: query.get('promo')?.trim() ?? '',
    autoRenew: query.has('renew') ? query.get('renew') === 'on' : null,
    forWhom: query.get('for'),
  };
}

export function orderPath(tenantId: string, planId: string, { promoCode, autoRenew, forWhom }: Choices): string {
  const query = new URLSearchParams({
    tenant: tenantId,
    ...(promoCode && { promo: promoCode }),
    ...(autoRenew !== null && { renew: autoRenew ? 'on' : 'off' }),
  });
  return pathFor(`/membership/subscribe/${planId}?${query}`, forWhom);
}
