import { lazy, Suspense } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { MemberRoutes } from '../member/routes.tsx';
import { useSession } from '../session/session.ts';
import { Loading } from '../ui/states.tsx';
import { NotFound } from './not-found.tsx';

const StaffRoutes = lazy(() => import('../staff/routes.tsx'));

export function Routes() {
  const { isStaff, member } = useSession();
  const home = isStaff ? '/staff' : member?.subscriptionId ? '/membership/manage' : '/membership/plans';
  return (
    <Suspense fallback={<Loading />}>
      <Switch>
        <Route path="/">
          <Redirect to={home} replace />
        </Route>
        <Route path="/membership/*?" component={MemberRoutes} />
        <Route path="/staff/*?">{isStaff ? <StaffRoutes /> : <Redirect to={home} replace />}</Route>
        <Route component={NotFound} />
      </Switch>
    </Suspense>
  );
}
