import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { PlanCard } from '../../ui/plan-card.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { NoCardsBanner, needsCard } from './no-cards.tsx';
import type { Shop } from './offers.tsx';
import { Order } from './order.tsx';
import { useShop } from './shop.ts';
import { SignUp } from './sign-up.tsx';
import { usePlansWording } from './wording.ts';

export function SubscribePage({ planId }: { planId: string }) {
  const t = usePlansWording();
  const { member } = useSession();
  const shop = useShop();
  const plan = shop.data?.plans.find(({ id }) => id === planId);
  const application = shop.data?.application;
  const isExtra = plan && plan.type !== 'SUBSCRIPTION';

  function nextStep({ held }: Shop) {
    if (!member) return <SignUp />;
    if (!held || isExtra) return plan && <Order plan={plan} />;
    const action =
      held.membershipPlanId === planId || plan?.requiresApproval ? (
        <LinkButton href="/membership/manage">{t.manage}</LinkButton>
      ) : (
        <LinkButton href={`/membership/manage?do=plan&plan=${planId}`}>{t.switchTo}</LinkButton>
      );
    return (
      <Banner title={t.alreadyMember} actions={action}>
        {t.alreadyMemberAdvice(held.planName)}
      </Banner>
    );
  }

  return (
    <Page
      title={isExtra ? t.buy : t.join}
      actions={<LinkButton href={`/membership/plans${location.search}`}>{t.allPlans}</LinkButton>}
    >
      {plan && needsCard(plan) && <NoCardsBanner />}
      {application && !isExtra && (
        <Banner
          title={t.applied(application.planName)}
          actions={<LinkButton href="/membership/manage">{t.manage}</LinkButton>}
        >
          {t.appliedAdvice}
        </Banner>
      )}
      <Loaded query={shop}>
        {(loaded) =>
          plan ? (
            <div className="columns side-first">
              <PlanCard plan={plan} />
              {nextStep(loaded)}
            </div>
          ) : (
            <Empty title={t.gone} />
          )
        }
      </Loaded>
    </Page>
  );
}
