import * as z from 'zod';
import { instant } from '../lib/platform/calendar.ts';
import { parseInput } from '../lib/platform/http/input.ts';
import { withLogFields } from '../lib/platform/log.ts';
import { reconcileQueue } from '../lib/use-cases/reconciliation/run.ts';
import { startReconciliation } from '../lib/use-cases/reconciliation/start.ts';
import type { FunctionDefinition } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

const moment = z.iso.datetime({ offset: true }).transform(instant).optional();

/** The schedule's event has neither. An operator invokes the function with them after a restore. */
const request = z
  .object({ restoredTo: moment, billedUntil: moment })
  .refine(({ restoredTo, billedUntil }) => !restoredTo === !billedUntil, {
    path: ['billedUntil'],
    message: 'must be given together with restoredTo',
  });

export const definition: FunctionDefinition<unknown, { tenants: number }> = {
  name: 'reconciliation-sweep',
  trigger: { type: 'daily', hour: 4, minute: 20 },
  needs: { indexes: ['directory'], sendsTo: [reconcileQueue] },
  timeoutSeconds: 120,
  createHandler: (services) => (event, context) =>
    withLogFields({ requestId: context.awsRequestId }, async () => {
      const { restoredTo, billedUntil } = parseInput(request, event);
      return startReconciliation(services, restoredTo && billedUntil ? { restoredTo, billedUntil } : null);
    }),
};
export const handler = deployed(definition);
