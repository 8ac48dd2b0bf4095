import { api } from '../api/client.ts';
import { hasStatus } from '../api/error.ts';
import { useQuery } from '../api/queries.ts';

async function mayListClubs(): Promise<boolean> {
  try {
    await api.GET('/tenants', { params: { query: { limit: 1 } } });
    return true;
  } catch (error) {
    if (hasStatus(error, 403)) return false;
    throw error;
  }
}

/** Only the API knows who the operators are. Members are spared the question. */
export const useIsOperator = (worthAsking = true) =>
  useQuery(worthAsking ? ['is-operator'] : null, mayListClubs, { revalidateOnFocus: false, revalidateIfStale: false });
