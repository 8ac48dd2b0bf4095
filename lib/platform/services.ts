import { randomBytes } from 'node:crypto';
import { DynamoDBClient, type DynamoDBClientConfig } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { ReadAwsAccount } from './aws-account.ts';
import type { Instant } from './calendar.ts';
import type { Log } from './log.ts';
import type { ReadMailAccount } from './mail-account.ts';
import type { SendMail } from './mailer.ts';
import type { Poster } from './outbound/post.ts';
import type { Pace } from './pace.ts';
import type { Enqueue } from './queues.ts';
import type { StripeConnection } from './stripe.ts';
import type { Table } from './table/reads.ts';
import type { VerifyToken } from './tokens.ts';

/** Everything outside the process. A deployment and the local runtime differ only in what they pass here. */
export interface Services {
  now(): Instant;
  /** 64 random bits, as lower-case letters and digits. */
  randomToken(): string;
  table: Table;
  enqueue: Enqueue;
  stripe(): Promise<StripeConnection>;
  /** Keeps background calls to one Stripe account inside its rate limit. */
  paceStripe: Pace;
  /** True while the table may lack payments that were made, as after a restore. */
  chargingHeld(): boolean;
  sendMail: SendMail;
  /** Sends to the endpoints that tenants register. */
  poster: Poster;
  readMailAccount: ReadMailAccount;
  readAwsAccount: ReadAwsAccount;
  verifyToken: VerifyToken;
  /** Where members reach the web app, with no trailing slash. */
  appUrl(): string;
  /** Where anyone can reach the API. It is the app's origin, unless the deployment names an app of its own. */
  apiOrigin(): string;
  operatorEmails(): string[];
  log: Log;
}

export const randomToken = (): string => randomBytes(8).toString('hex');

export function connectTable(name: string, config: DynamoDBClientConfig): Table {
  const marshallOptions = { removeUndefinedValues: true };
  return { name, client: DynamoDBDocumentClient.from(new DynamoDBClient(config), { marshallOptions }) };
}
