import { randomUUID } from 'node:crypto';
import type { Context } from 'aws-lambda';
import type { FastifyInstance } from 'fastify';
import { functions } from '../../functions/manifest.ts';
import { DEFAULT_API_FUNCTION } from '../../functions/wiring/api-function.ts';
import type { FunctionDefinition } from '../../functions/wiring/definition.ts';
import type { Services } from '../../lib/platform/services.ts';
import { type HttpHandler, serveDefaultRoute, serveRoutes } from './gateway.ts';
import type { Poller } from './pump.ts';
import type { QueueHandler, Queues } from './queues.ts';
import type { StreamHandler } from './stream.ts';

export type Invoke = (event: unknown) => Promise<unknown>;

export function invoker(definition: FunctionDefinition, services: Services): Invoke {
  const handler = definition.createHandler(services);
  return (event) => {
    const deadline = performance.now() + definition.timeoutSeconds * 1000;
    const context = {
      functionName: definition.name,
      awsRequestId: randomUUID(),
      getRemainingTimeInMillis: () => deadline - performance.now(),
    };
    return handler(event as never, context as Context);
  };
}

interface Sockets {
  app: FastifyInstance;
  queues: Queues;
  pollStream(handle: StreamHandler): Poller;
  invokerFor(definition: FunctionDefinition): Invoke;
}

/** Connects each function to its trigger, as the CDK construct does in AWS. */
export function wireFunctions({ app, queues, pollStream, invokerFor }: Sockets) {
  const pollers: Poller[] = [];
  const scheduled = new Map<string, () => Promise<unknown>>();
  const daily: Invoke[] = [];
  for (const definition of functions) {
    const { name, trigger } = definition;
    const invoke = invokerFor(definition);
    if (trigger.type === 'http') serveRoutes(app, trigger.routes, invoke as HttpHandler);
    else if (trigger.type === 'queue') pollers.push(queues.poller(definition, trigger, invoke as QueueHandler));
    else if (trigger.type === 'stream') pollers.push(pollStream(invoke as StreamHandler));
    else if (trigger.type === 'daily') daily.push(invoke);
    else scheduled.set(name, () => invoke({}));
    if (name === DEFAULT_API_FUNCTION) serveDefaultRoute(app, invoke as HttpHandler);
  }
  return { pollers, scheduled, daily };
}
