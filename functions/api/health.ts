import * as z from 'zod';
import { openRoute } from '../wiring/route.ts';

export const healthRoutes = [
  openRoute({
    name: 'getHealth',
    method: 'GET',
    path: '/health',
    summary: 'See that the API answers',
    response: z.object({ status: z.literal('ok') }),
    handle: async () => ({ status: 'ok' as const }),
  }),
];
