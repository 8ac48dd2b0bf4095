import { lazy, Suspense } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import type { Member } from '../api/types.ts';
import { useSession } from '../session/session.ts';
import { Loading } from '../ui/states.tsx';
import { NotFound } from './not-found.tsx';

const MemberRoutes = lazy(() => import('../member/routes.tsx'));
const StaffRoutes = lazy(() => import('../staff/routes.tsx'));

function homeOf(member: Member | null) {
  if (member?.dependantIds.length) return 'family';
  return member?.subscriptionId || member?.seat || member?.payerId ? 'manage' : 'plans';
}

export function Routes() {
  const { isStaff, member } = useSession();
  const home = isStaff ? '/staff' : `/membership/${homeOf(member)}`;
  return (
    <Suspense fallback={<Loading />}>
      <Switch>
        <Route path="/">
          <Redirect to={home + location.search} replace />
        </Route>
        <Route path="/sign-in">
          <Redirect to={home} replace />
        </Route>
        <Route path="/membership/*?" component={MemberRoutes} />
        <Route path="/staff/*?">{isStaff ? <StaffRoutes /> : <Redirect to={home} replace />}</Route>
        <Route component={NotFound} />
      </Switch>
    </Suspense>
  );
}
