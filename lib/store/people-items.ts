import type { SignIn, Staff, StaffRole } from '../model/people.ts';
import { sha256 } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { type Context, newId } from './context.ts';
import { personListing } from './directory.ts';

// What a verified email is in a tenant. Both records are keyed by the address, so a request finds them in one read.

export const staff: Collection<Staff, { email: string }> = {
  key: ({ email }) => ({ partition: ['STAFF'], sort: [sha256(email)] }),
  indexes: ({ email }, tenantId) => ({ directory: personListing(email, tenantId) }),
};

export function newStaff(context: Context, email: string, role: StaffRole): Staff {
  return { kind: 'staff', version: 0, id: newId(context, 'stf'), email, role, createdAt: context.services.now() };
}

export const listStaff = ({ store }: Context): Promise<Staff[]> => store.all<Staff>({ partitions: [['STAFF']] });

export const signIns: Collection<SignIn, { email: string }> = {
  key: ({ email }) => ({ partition: ['SIGN_IN', sha256(email)], sort: ['SIGN_IN'] }),
  indexes: ({ email }, tenantId) => ({ directory: personListing(email, tenantId) }),
};
