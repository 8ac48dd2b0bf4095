import { api, call } from '../../api/client.ts';
import { everyPage, useQuery } from '../../api/queries.ts';
import type { paths } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';

type PlanQuery = paths['/membership-plans']['get']['parameters']['query'];

/** Plans are paged by number, which serves as the cursor. */
export async function readPlanPage(query: PlanQuery, cursor = '1') {
  const page = Number(cursor);
  const { data, pagination } = await call(api.GET('/membership-plans', { params: { query: { ...query, page } } }));
  return { data, pagination: { nextCursor: page < pagination.totalPages ? String(page + 1) : null } };
}

export const useAllPlans = () =>
  useQuery(['staff-all-plans'], () => everyPage((page) => readPlanPage({ limit: 100 }, page)));

export const usePlansOnSale = () => useQuery(['staff-plans-on-sale'], () => call(api.GET('/membership-plans/active')));

/** Today at the club. A local run has a clock of its own. */
export function useToday() {
  const { timeZone } = useSession().tenant;
  return useQuery(['staff-today', timeZone], async () => {
    const now = import.meta.env.MODE === 'demo' ? (await (await fetch('/_local/clock')).json()).now : Date.now();
    // Swedish writes dates as YYYY-MM-DD.
    return new Date(now).toLocaleDateString('sv-SE', { timeZone });
  });
}

export const EXPIRING_DAYS = 14;
export const ABSENT_DAYS = 21;

/** Totals follow a change by a moment, so a page that shows them keeps asking. */
export const KEEP_UP = { refreshInterval: 5000 };

export function useMemberCounts() {
  const query = { expiringWithin: EXPIRING_DAYS, absentFor: ABSENT_DAYS };
  return useQuery(['staff-member-counts'], () => call(api.GET('/member-counts', { params: { query } })), KEEP_UP);
}
