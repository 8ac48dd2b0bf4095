import { lazy } from 'react';
import { Redirect, Route, Switch, useSearch } from 'wouter';
import { useSession } from '../session/session.ts';
import { NotFound } from '../shell/not-found.tsx';
import { Loaded } from '../ui/states.tsx';
import { NEWCOMER } from './for-whom.ts';
import { ManagePage } from './manage/manage-page.tsx';
import { DependantContext, useDependants, usePerson, Voiced } from './person.tsx';
import { PlansPage } from './plans/plans-page.tsx';
import { SubscribePage } from './plans/subscribe-page.tsx';

const FamilyPage = lazy(() => import('./family/family-page.tsx'));
const NotInFamily = lazy(() => import('./family/not-in-family.tsx'));

function Pages() {
  const { member, mayPay } = usePerson();
  const { member: reader } = useSession();
  return (
    <Switch>
      <Route path="/membership">
        <Redirect to="/membership/manage" replace />
      </Route>
      <Route path="/membership/plans">
        <Voiced>
          <PlansPage />
        </Voiced>
      </Route>
      <Route path="/membership/subscribe/:planId">
        {({ planId }) => <SubscribePage key={planId} planId={planId} />}
      </Route>
      <Route path="/membership/manage">
        <Voiced>
          {member ? <ManagePage key={member.id} member={member} /> : <Redirect to="/membership/plans" replace />}
        </Voiced>
      </Route>
      <Route path="/membership/family">
        {reader && mayPay ? <FamilyPage payer={reader} /> : <Redirect to="/membership/manage" replace />}
      </Route>
      <Route component={NotFound} />
    </Switch>
  );
}

export default function MemberRoutes() {
  const { member } = useSession();
  const named = new URLSearchParams(useSearch()).get('for');
  const dependants = useDependants();
  const id = named && named !== NEWCOMER && named !== member?.id ? named : null;
  const dependant = dependants.data?.find((each) => each.id === id) ?? null;
  // An old link must not act for the reader instead.
  if (id && !dependant) return <Loaded query={dependants}>{() => <NotInFamily />}</Loaded>;
  return (
    <DependantContext value={dependant}>
      <Pages />
    </DependantContext>
  );
}
