import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';

export const STAFF_ROLES = ['OWNER', 'ADMIN', 'DESK', 'COACH'] as const;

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

/** The members who share an address, in the order in which they got it. The first is the one who signs in. */
export interface SignIn {
  kind: 'signIn';
  version: number;
  email: string;
  members: { id: Id<'mem'>; createdAt: Instant }[];
}
