import { lazy, Suspense } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useSession } from '../session/session.ts';
import { Loading } from '../ui/states.tsx';
import { NotFound } from './not-found.tsx';

const MemberRoutes = lazy(() => import('../member/routes.tsx'));
const StaffRoutes = lazy(() => import('../staff/routes.tsx'));

export function Routes() {
  const { isStaff, member } = useSession();
  const home = isStaff ? '/staff' : member?.subscriptionId ? '/membership/manage' : '/membership/plans';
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
