import * as z from 'zod';
import { OFFLINE_METHODS } from '../../lib/model/invoice.ts';
import { text } from '../../lib/platform/http/fields.ts';

export const deskFields = {
  offlineMethod: z.enum(OFFLINE_METHODS).optional().describe('How an OFFLINE payment was made. OTHER unless given.'),
  reference: text(1, 100).optional().describe("For an OFFLINE payment, such as the terminal's receipt number."),
};
