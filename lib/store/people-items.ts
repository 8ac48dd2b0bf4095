import type { Instant } from '../platform/calendar.ts';
import { type Id, sha256 } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { type Context, newId } from './context.ts';
import { personListing } from './directory.ts';

// What a verified email is in a tenant. Both records are keyed by the address, so a request finds them in one read.

export const STAFF_ROLES = ['OWNER', 'ADMIN', 'COACH'] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];
export const ROLES = [...STAFF_ROLES, 'MEMBER'] as const;
export type Role = (typeof ROLES)[number];

export interface Staff {
  kind: 'staff';
  version: number;
  id: Id<'stf'>;
  email: string;
  role: StaffRole;
  createdAt: Instant;
}

export const staff: Collection<Staff, { email: string }> = {
  key: ({ email }) => ({ partition: ['STAFF'], sort: [sha256(email)] }),
  indexes: ({ email }, tenantId) => ({ directory: personListing(email, tenantId) }),
};

export function newStaff(context: Context, email: string, role: StaffRole): Staff {
  return { kind: 'staff', version: 0, id: newId(context, 'stf'), email, role, createdAt: context.services.now() };
}

export const listStaff = ({ store }: Context): Promise<Staff[]> => store.all<Staff>({ partitions: [['STAFF']] });

/** The members who share an address, earliest first. The first is the one who signs in. */
export interface SignIn {
  kind: 'signIn';
  version: number;
  email: string;
  members: { id: Id<'mem'>; createdAt: Instant }[];
}

export const signIns: Collection<SignIn, { email: string }> = {
  key: ({ email }) => ({ partition: ['SIGN_IN', sha256(email)], sort: ['SIGN_IN'] }),
  indexes: ({ email }, tenantId) => ({ directory: personListing(email, tenantId) }),
};
