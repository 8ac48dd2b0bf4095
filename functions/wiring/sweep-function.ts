import type { Sweep } from '../../lib/model/chore.ts';
import { withLogFields } from '../../lib/platform/log.ts';
import { dueQueue } from '../../lib/use-cases/renewals/due-queue.ts';
import { sweep } from '../../lib/use-cases/renewals/sweep.ts';
import type { FunctionDefinition } from './definition.ts';

export const sweepFunction = (name: Sweep, minute: number): FunctionDefinition<unknown, void> => ({
  name: `${name}-sweep`,
  trigger: { type: 'hourly', minute },
  needs: { indexes: ['directory'], sendsTo: [dueQueue] },
  timeoutSeconds: 600,
  createHandler: (services) => (_event, context) =>
    withLogFields({ requestId: context.awsRequestId }, () => sweep(services, name)),
});
