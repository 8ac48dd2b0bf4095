import { Redirect } from 'wouter';
import { useSession } from '../../session/session.ts';
import { Loading } from '../../ui/states.tsx';
import { useSetup } from './setup-query.ts';

/** A club that has no member yet opens on its checklist. */
export function StaffHome({ usual }: { usual: string }) {
  const { isAdmin } = useSession();
  const { data, error } = useSetup();
  if (isAdmin && !data && !error) return <Loading />;
  const isNew = data?.steps.some(({ name, done }) => name === 'MEMBERS' && !done);
  return <Redirect to={isNew ? '/staff/setup' : usual} replace />;
}
