import { Route, Switch } from 'wouter';
import { api, call } from '../api/client.ts';
import { hasStatus } from '../api/error.ts';
import { useQuery } from '../api/queries.ts';
import type { Schemas } from '../api/types.ts';
import { NoCardsBanner } from '../member/plans/no-cards.tsx';
import { Offers } from '../member/plans/offers.tsx';
import { usePlansWording } from '../member/plans/wording.ts';
import type { Auth } from '../session/auth.ts';
import { chosenTenant } from '../session/chosen-tenant.ts';
import { PublicClubContext } from '../session/club.ts';
import { Frame } from '../shell/frame.tsx';
import { LinkButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { PlanCard } from '../ui/plan-card.tsx';
import { Loaded } from '../ui/states.tsx';
import { suggestLanguage } from '../wording/language.ts';
import { usePublicWording } from './wording.ts';

type PublicClub = Schemas['PublicClub'];

async function readClub(tenantId: string): Promise<PublicClub | null> {
  try {
    const club = await call(api.GET('/public/{tenantId}', { params: { path: { tenantId } } }));
    suggestLanguage(club.locale);
    return club;
  } catch (error) {
    if (hasStatus(error, 404)) return null;
    throw error;
  }
}

function PricePage({ club }: { club: PublicClub | null }) {
  const t = usePublicWording();
  const { lead } = usePlansWording();
  const signIn = <LinkButton href="/sign-in">{t.memberSignIn}</LinkButton>;
  if (!club) {
    return (
      <Page title={t.unknownClub} lead={t.unknownClubAdvice} narrow>
        <div className="actions">{signIn}</div>
      </Page>
    );
  }
  return (
    <Page title={t.join(club.name)} lead={lead} actions={signIn}>
      <Offers shop={{ plans: club.plans, held: undefined }} />
    </Page>
  );
}

/** Signing in returns to this address, which names the plan and any code. */
function ChosenPlan({ auth, club, planId }: { auth: Auth; club: PublicClub | null; planId: string }) {
  const t = usePublicWording();
  const plan = club?.plans.find(({ id }) => id === planId);
  if (!plan) return <auth.SignIn />;
  return (
    <auth.SignIn
      reason={{
        title: t.signInFor(plan.name),
        lead: t.signInAdvice,
        about: (
          <div className="stack">
            <NoCardsBanner />
            <PlanCard plan={plan} />
          </div>
        ),
      }}
    />
  );
}

/** What someone sees who has not signed in: a club's prices, and otherwise the way in. */
export function Visitor({ auth }: { auth: Auth }) {
  const tenantId = chosenTenant();
  const query = useQuery(tenantId ? ['public-club', tenantId] : null, () => readClub(tenantId ?? ''));
  const prices = <Loaded query={query}>{(club) => <PricePage club={club} />}</Loaded>;
  return (
    <PublicClubContext value={query.data ?? null}>
      <Frame auth={auth}>
        {tenantId ? (
          <Switch>
            <Route path="/">{prices}</Route>
            <Route path="/membership/plans">{prices}</Route>
            <Route path="/membership/subscribe/:planId">
              {({ planId }) => (
                <Loaded query={query}>{(club) => <ChosenPlan auth={auth} club={club} planId={planId} />}</Loaded>
              )}
            </Route>
            <Route>
              <auth.SignIn />
            </Route>
          </Switch>
        ) : (
          <auth.SignIn />
        )}
      </Frame>
    </PublicClubContext>
  );
}
