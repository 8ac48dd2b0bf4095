import { lazy, Suspense } from 'react';
import { useSearch } from 'wouter';
import type { Plan } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { PlanCard } from '../../ui/plan-card.tsx';
import { Empty, Loaded, Loading } from '../../ui/states.tsx';
import { NEWCOMER, pathFor } from '../for-whom.ts';
import { useManageWording } from '../manage/wording.ts';
import { usePerson, Voiced } from '../person.tsx';
import { NoCardsBanner, needsCard } from './no-cards.tsx';
import { Order } from './order.tsx';
import { useShop } from './shop.ts';
import { SignUp } from './sign-up.tsx';
import { useOrderFor, WhoFor } from './who-for.tsx';
import { usePlansWording } from './wording.ts';

const Newcomer = lazy(() => import('../family/newcomer.tsx'));

/** For one person, whose own trial, membership and application decide what they are offered. */
function Purchase({ planId }: { planId: string }) {
  const t = usePlansWording();
  const { member, dependant } = usePerson();
  const family = <LinkButton href="/membership/family">{useManageWording().wholeFamily}</LinkButton>;
  const manage = <LinkButton href={pathFor('/membership/manage')}>{t.manage}</LinkButton>;
  const change = <LinkButton href={pathFor(`/membership/manage?do=plan&plan=${planId}`)}>{t.switchTo}</LinkButton>;
  return (
    <Loaded query={useShop()}>
      {({ plans, held, application, hasPayer }) => {
        const plan = plans.find(({ id }) => id === planId);
        if (!plan) return null;
        if (hasPayer) return <Banner actions={manage}>{t.lead}</Banner>;
        if (plan.type !== 'SUBSCRIPTION') return <Order plan={plan} />;
        if (member?.seat?.live)
          return (
            <Banner title={t.hasSeat(member.planName ?? '')} actions={dependant ? family : manage}>
              {t.hasSeatAdvice}
            </Banner>
          );
        if (held)
          return (
            <Banner
              title={t.alreadyMember}
              actions={held.membershipPlanId === planId || plan.requiresApproval ? manage : change}
            >
              {t.alreadyMemberAdvice(held.planName)}
            </Banner>
          );
        return (
          <>
            {application && (
              <Banner title={t.applied(application.planName)} actions={manage}>
                {t.appliedAdvice}
              </Banner>
            )}
            <Order plan={plan} />
          </>
        );
      }}
    </Loaded>
  );
}

function Steps({ plan }: { plan: Plan }) {
  const { member, mayPay } = usePerson();
  const orderFor = useOrderFor(plan.id);
  const forNewcomer = new URLSearchParams(useSearch()).get('for') === NEWCOMER && mayPay;
  return (
    <div className="stack">
      {mayPay && <WhoFor planId={plan.id} />}
      {!member ? (
        <SignUp asPayer={forNewcomer} />
      ) : forNewcomer ? (
        <Suspense fallback={<Loading />}>
          <Newcomer payerId={member.id} onAdded={orderFor} />
        </Suspense>
      ) : (
        <Voiced>
          <Purchase key={member.id} planId={plan.id} />
        </Voiced>
      )}
    </div>
  );
}

export function SubscribePage({ planId }: { planId: string }) {
  const t = usePlansWording();
  // The plan stays in view while the buyer picks another person.
  const shop = useShop({ keepPreviousData: true });
  const plan = shop.data?.plans.find(({ id }) => id === planId);
  return (
    <Page
      title={plan && plan.type !== 'SUBSCRIPTION' ? t.buy : t.join}
      actions={<LinkButton href={`/membership/plans${location.search}`}>{t.allPlans}</LinkButton>}
    >
      {plan && needsCard(plan) && <NoCardsBanner />}
      <Loaded query={shop}>
        {() =>
          plan ? (
            <div className="columns side-first">
              <PlanCard plan={plan} />
              <Steps plan={plan} />
            </div>
          ) : (
            <Empty title={t.gone} />
          )
        }
      </Loaded>
    </Page>
  );
}
