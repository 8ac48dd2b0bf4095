import { useQuery } from '../../api/queries.ts';
import type { Plan, Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { isHeld, readPlansOnSale, readSubscriptions } from '../holdings.ts';

export interface Shop {
  plans: Plan[];
  held: Subscription | undefined;
}

export function useShop() {
  const memberId = useSession().member?.id;
  return useQuery(['shop', memberId], async (): Promise<Shop> => {
    const [plans, subscriptions] = await Promise.all([readPlansOnSale(), memberId ? readSubscriptions(memberId) : []]);
    // A member gets one trial ever, so it is not offered to one who has had it.
    const hadTrial = subscriptions.some(({ trialStart, currentPeriodStart }) => trialStart && currentPeriodStart);
    return {
      plans: hadTrial ? plans.map((plan) => ({ ...plan, trialDays: 0 })) : plans,
      held: subscriptions.find((each) => each.planType === 'SUBSCRIPTION' && isHeld(each)),
    };
  });
}
