import { useSession } from '../../session/session.ts';
import { optionsOf } from '../parts/typed-values.ts';
import { useMemberWording } from './wording.ts';

export type Payment = 'OFFLINE' | 'CARD' | 'CHECKOUT' | 'WAIVED';
type AtDesk = 'CASH' | 'TERMINAL' | 'TRANSFER';

/** One choice on a form, which the API takes as `payment` and `offlineMethod`. */
export type Way = AtDesk | Exclude<Payment, 'OFFLINE'>;

export const isAtDesk = (way: Way): way is AtDesk => way === 'CASH' || way === 'TERMINAL' || way === 'TRANSFER';

export const paymentBy = <Chosen extends Way>(way: Chosen, reference = '') =>
  isAtDesk(way)
    ? { payment: 'OFFLINE' as const, offlineMethod: way as AtDesk, reference: reference.trim() || undefined }
    : { payment: way as Exclude<Chosen, AtDesk> };

/** Those that the call takes, and that this club and this role can use, in the order given. */
export function useWays(taken: Payment[]) {
  const { payments } = useMemberWording();
  const { tenant, isAdmin } = useSession();
  const possible = { OFFLINE: true, CARD: true, CHECKOUT: tenant.stripeAccountId !== null, WAIVED: isAdmin };
  return taken
    .filter((payment) => possible[payment])
    .flatMap((payment) => optionsOf(payments).filter(({ value }) => paymentBy(value).payment === payment));
}
