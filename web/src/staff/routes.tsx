import { Route, Switch } from 'wouter';
import { NotFound } from '../shell/not-found.tsx';

/** Everything under /staff. Paths are written in full. */
export default function StaffRoutes() {
  return (
    <Switch>
      <Route component={NotFound} />
    </Switch>
  );
}
