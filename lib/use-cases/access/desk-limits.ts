import { forbidden } from '../../platform/refusal.ts';
import type { PermittedContext } from './permit.ts';

export const isDesk = ({ caller }: PermittedContext): boolean => caller.staffRole === 'DESK';

/** Who makes a sale, as a paying call wants to know it. */
export const sellerIn = (context: PermittedContext) => ({ asStaff: context.asStaff, asDesk: isDesk(context) });

const given = (value: unknown) => value !== undefined;
const isTrue = (value: unknown) => value === true;

/** By name and on every route, so that a route which is opened to the desk brings no way round them. */
const ADMINS_FIELDS: Record<string, (value: unknown) => boolean> = {
  payment: (value) => value === 'WAIVED',
  waiveJoiningFee: isTrue,
  override: isTrue,
  // Cancelling drops a renewal that is past due.
  purpose: (value) => value === 'CANCEL',
  startDate: given,
  membershipStartDate: given,
  membershipEndDate: given,
  membershipPriceAtPurchase: given,
  status: given,
  payerId: given,
};

/** The desk waives nothing, and sets no date, price, status or payer. */
export function checkDeskLimits(context: PermittedContext, body: unknown): void {
  if (!isDesk(context)) return;
  const fields: Record<string, unknown> = Object(body);
  const refused = Object.entries(ADMINS_FIELDS).find(([name, isForAdmins]) => isForAdmins(fields[name]));
  if (refused) throw forbidden(`The desk may not set ${refused[0]} to this. Ask an admin of the club.`);
}
