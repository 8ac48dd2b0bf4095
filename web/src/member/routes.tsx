import { Redirect, Route, Switch } from 'wouter';
import { useSession } from '../session/session.ts';
import { NotFound } from '../shell/not-found.tsx';
import { ManagePage } from './manage/manage-page.tsx';
import { PlansPage } from './plans/plans-page.tsx';
import { SubscribePage } from './plans/subscribe-page.tsx';

export default function MemberRoutes() {
  const { member } = useSession();
  return (
    <Switch>
      <Route path="/membership">
        <Redirect to="/membership/manage" replace />
      </Route>
      <Route path="/membership/plans" component={PlansPage} />
      <Route path="/membership/subscribe/:planId">
        {({ planId }) => <SubscribePage key={planId} planId={planId} />}
      </Route>
      <Route path="/membership/manage">
        {member ? <ManagePage memberId={member.id} /> : <Redirect to="/membership/plans" replace />}
      </Route>
      <Route component={NotFound} />
    </Switch>
  );
}
