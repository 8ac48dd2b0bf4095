import { createContext, use } from 'react';
import type { Schemas, Tenant } from '../api/types.ts';
import { SessionContext } from './session.ts';

/** What anyone may know of a club, and what else is known once they have signed in. */
export type Club = Omit<Schemas['PublicClub'], 'plans'> & Partial<Pick<Tenant, 'address' | 'replyToEmail'>>;

/** For the pages that need no sign-in. */
export const PublicClubContext = createContext<Club | null>(null);

export const useClub = (): Club | null => use(SessionContext)?.tenant ?? use(PublicClubContext);
