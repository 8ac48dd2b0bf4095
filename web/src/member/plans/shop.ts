import { useQuery } from '../../api/queries.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { isHeld, readPlansOnSale, readSubscriptions } from '../holdings.ts';
import type { Shop } from './offers.tsx';

export function useShop() {
  const memberId = useSession().member?.id;
  return useQuery(['shop', memberId], async (): Promise<Shop<Plan>> => {
    const [plans, subscriptions] = await Promise.all([readPlansOnSale(), memberId ? readSubscriptions(memberId) : []]);
    // A member gets one trial ever, so it is not offered to one who has had it.
    const hadTrial = subscriptions.some(({ trialStart, currentPeriodStart }) => trialStart && currentPeriodStart);
    return {
      plans: hadTrial ? plans.map((plan) => ({ ...plan, trialDays: 0 })) : plans,
      held: subscriptions.find((each) => each.planType === 'SUBSCRIPTION' && isHeld(each)),
      application: subscriptions.find(({ awaitingApproval }) => awaitingApproval),
    };
  });
}
