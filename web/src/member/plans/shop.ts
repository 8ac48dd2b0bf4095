import { useSearch } from 'wouter';
import { useQuery } from '../../api/queries.ts';
import type { Plan } from '../../api/types.ts';
import { NEWCOMER } from '../for-whom.ts';
import { isHeld, readPlansOnSale, readSubscriptions } from '../holdings.ts';
import { usePerson } from '../person.tsx';
import type { Shop } from './offers.tsx';

export function useShop(options?: { keepPreviousData: boolean }) {
  const { member, mayPay } = usePerson();
  // Someone who is still to be added holds nothing.
  const memberId = new URLSearchParams(useSearch()).get('for') === NEWCOMER && mayPay ? undefined : member?.id;
  return useQuery(
    ['shop', memberId],
    async (): Promise<Shop<Plan>> => {
      const [plans, subscriptions] = await Promise.all([
        readPlansOnSale(),
        memberId ? readSubscriptions(memberId) : [],
      ]);
      // A member gets one trial ever, so it is not offered to one who has had it.
      const hadTrial = subscriptions.some(({ trialStart, currentPeriodStart }) => trialStart && currentPeriodStart);
      return {
        plans: hadTrial ? plans.map((plan) => ({ ...plan, trialDays: 0 })) : plans,
        held: subscriptions.find((each) => each.planType === 'SUBSCRIPTION' && isHeld(each)),
        hasPayer: !mayPay,
        application: subscriptions.find(({ awaitingApproval }) => awaitingApproval),
      };
    },
    options,
  );
}
