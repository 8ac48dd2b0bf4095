import type { Member } from '../../model/member.ts';
import type { Role } from '../../model/people.ts';
import { type Id, memberIdOf, parseId, type TenantId, tenantTag } from '../../platform/ids.ts';
import { forbidden } from '../../platform/refusal.ts';
import { members } from '../../store/account-items.ts';
import { type Caller, type CallerContext, noRoleHere } from './caller.ts';

/** `VISITOR` is anyone with a verified email, in a tenant that allows self sign-up. */
export type Audience = Role | 'VISITOR';

export const OWNERS: Audience[] = ['OWNER'];
export const ADMINS: Audience[] = ['OWNER', 'ADMIN'];
/** What the desk may send on these routes is limited further, in `desk-limits.ts`. */
export const FRONT_DESK: Audience[] = [...ADMINS, 'DESK'];
export const STAFF: Audience[] = [...FRONT_DESK, 'COACH'];

export interface PermittedContext extends CallerContext {
  /** Whether a staff role let the caller in. Otherwise they may reach only what is their own. */
  asStaff: boolean;
}

export function permit(context: CallerContext, audience: Audience[]): PermittedContext {
  const { staffRole, memberId, email } = context.caller;
  if (staffRole && audience.includes(staffRole)) return { ...context, asStaff: true };
  const hasRole = Boolean(staffRole ?? memberId);
  const mayVisit = email && (hasRole || context.tenant.selfSignup);
  if ((memberId && audience.includes('MEMBER')) || (mayVisit && audience.includes('VISITOR'))) {
    return { ...context, asStaff: false };
  }
  throw hasRole ? forbidden('Your role does not allow this. Ask an admin of the club.') : noRoleHere();
}

function checkTenantTag(tenantId: TenantId, id: string): void {
  const tag = parseId(id)?.tag;
  if (tag && tag !== tenantTag(tenantId))
    throw forbidden('This id belongs to another club. Check the id and the tenant.');
}

/** Ids carry their tenant and their member, so only a payer's reach for a dependant needs a read. */
export async function checkReach({ tenant, store, caller, asStaff }: PermittedContext, ids: string[]): Promise<void> {
  for (const id of ids) checkTenantTag(tenant.id, id);
  for (const owner of new Set(asStaff ? [] : ids.map(memberIdOf))) {
    if (!owner || owner === caller.memberId) continue;
    const paysForThem = caller.memberId && (await store.get(members, { id: owner }))?.payerId === caller.memberId;
    if (!paysForThem) throw forbidden('This belongs to another member.');
  }
}

export function ownMemberId({ memberId }: Caller): Id<'mem'> {
  if (memberId) return memberId;
  throw forbidden('You are not a member of this club yourself. Name a member, or sign up first.');
}

/** The member whom a list is about: the one asked for, or null for everyone, which only staff may see. */
export const memberInView = ({ caller, asStaff }: PermittedContext, asked: Id<'mem'> | undefined): Id<'mem'> | null =>
  asked ?? (asStaff ? null : ownMemberId(caller));

/** Staff who are members too read the notes on everyone but themselves and their dependants, unless they are admins. */
export const mayReadNotes = ({ caller, asStaff }: PermittedContext, { id, payerId }: Member): boolean =>
  asStaff &&
  ((caller.memberId !== id && caller.memberId !== payerId) || ADMINS.some((role) => role === caller.staffRole));
