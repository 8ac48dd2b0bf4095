import type { Staff, StaffRole } from '../../model/people.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, found } from '../../platform/refusal.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { listStaff, newStaff, staff } from '../../store/people-items.ts';
import { tenants } from '../../store/tenant-items.ts';

/** The role holds from now on, for whoever signs in with the address verified. */
export function inviteStaff(context: Context, email: string, role: StaffRole): Promise<Staff> {
  return retryOnConflict(async () => {
    if (await context.store.get(staff, { email }))
      throw conflict('ALREADY_STAFF', 'This address is already on the staff. Change its role instead.');
    const invited = newStaff(context, email, role);
    await context.store.commit([put(staff, invited), tenantEvent(context, 'STAFF_INVITED', { email, role })]);
    return invited;
  });
}

/** A null role takes the person off the staff. */
export function setStaffRole(context: Context, id: Id<'stf'>, role: StaffRole | null): Promise<Staff> {
  const { store } = context;
  return retryOnConflict(async () => {
    // The tenant is read first and written back, so of two owners who remove each other, one must decide again.
    const tenant = found(await store.get(tenants, {}), 'tenant');
    const everyone = await listStaff(context);
    const person = found(
      everyone.find((one) => one.id === id),
      'staff member',
    );
    if (person.role === role) return person;
    if (!everyone.some((other) => other.role === 'OWNER' && other.id !== id))
      throw conflict('LAST_OWNER', 'The last owner cannot be removed. Make someone else an owner first.');

    const { email } = person;
    const after = { ...person, role: role ?? person.role };
    await store.commit([
      put(tenants, tenant),
      ...(role
        ? [put(staff, after), tenantEvent(context, 'STAFF_ROLE_CHANGED', { email, role, previousRole: person.role })]
        : [remove(staff, person), tenantEvent(context, 'STAFF_REMOVED', { email, role: person.role })]),
    ]);
    return after;
  });
}
