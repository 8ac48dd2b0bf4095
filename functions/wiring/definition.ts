import type { Context as LambdaContext } from 'aws-lambda';
import type { Queue } from '../../lib/platform/queues.ts';
import type { Services } from '../../lib/platform/services.ts';
import type { IndexName } from '../../lib/platform/table/layout.ts';
import type { Route } from './route.ts';

export type TableAction = 'GetItem' | 'BatchGetItem' | 'Query' | 'PutItem' | 'DeleteItem' | 'UpdateItem';

export const READ: TableAction[] = ['GetItem', 'BatchGetItem'];

/** What a function may touch. Its role and its environment are both made from this. */
export interface Needs {
  table?: TableAction[];
  /** The indexes that it queries. `Query` under `table` is for the table alone. */
  indexes?: IndexName[];
  sendsTo?: Queue<never>[];
  stripe?: true;
  mail?: true;
  /** Sending to tenants' endpoints. It takes no grant, and the local runtime does not wait on such a function. */
  posts?: true;
  /** Reading SES's state, and not sending. */
  mailAccount?: true;
  /** Reading Lambda's limits and the user pool's settings. */
  awsAccount?: true;
}

export interface QueueTrigger {
  type: 'queue';
  queue: Queue<never>;
  batchSize: number;
  maxConcurrency: number;
  /** Deliveries before a message is dead-lettered. */
  maxReceives: number;
  /** What members notice while messages sit in the dead-letter queue. It becomes the alarm's text. */
  whenStuck: string;
}

export type Trigger =
  | { type: 'http'; routes: Route[] }
  | QueueTrigger
  | { type: 'hourly'; minute: number }
  /** In UTC. */
  | { type: 'daily'; hour: number; minute: number }
  | { type: 'stream' };

export type Handler<Event, Result> = (event: Event, context: LambdaContext) => Promise<Result>;

/** A Lambda function, declared once for the CDK construct, the local runtime and the OpenAPI document. */
export interface FunctionDefinition<Event = never, Result = unknown> {
  /** Its entry file is `functions/<name>.ts`. */
  name: string;
  trigger: Trigger;
  needs: Needs;
  timeoutSeconds: number;
  memoryMb?: number;
  createHandler(services: Services): Handler<Event, Result>;
}

export const API_PREFIX = '/api/v1';

export const routeKey = ({ method, path }: Pick<Route, 'method' | 'path'>): string => `${method} ${API_PREFIX}${path}`;

/** AWS advises six times the function's time-out. */
export const visibilitySeconds = ({ timeoutSeconds }: FunctionDefinition): number => 6 * timeoutSeconds;

export const concurrencyOf = ({ maxConcurrency }: QueueTrigger, cap = maxConcurrency): number =>
  Math.min(maxConcurrency, cap);

/** What the queues' workers take together when all are busy. */
export const workerConcurrencyOf = (functions: FunctionDefinition[], cap?: number): number =>
  functions.reduce((sum, { trigger }) => sum + (trigger.type === 'queue' ? concurrencyOf(trigger, cap) : 0), 0);

export const queueUrlVariable = (queueName: string): string =>
  `${queueName.toUpperCase().replaceAll('-', '_')}_QUEUE_URL`;
