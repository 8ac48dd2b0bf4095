import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import { useSession } from '../../session/session.ts';

/** Reads nothing for a coach, who may not see it. */
export function useSetup() {
  const { isAdmin } = useSession();
  return useQuery(isAdmin ? ['staff-setup'] : null, () => call(api.GET('/tenant/setup')));
}
