import * as z from 'zod';
import { MEMBER_STATUSES } from '../../lib/model/member.ts';

/** A profile as it is answered, for a member and for the preview of an import's row alike. */
export const shownProfileFields = () => ({
  externalId: z.string().nullable(),
  firstName: z.string(),
  lastName: z.string(),
  email: z.string().nullable(),
  phone: z.string().nullable(),
  branchId: z.string().nullable(),
  status: z.enum(MEMBER_STATUSES),
});
