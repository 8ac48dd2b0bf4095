import { createHmac, randomBytes } from 'node:crypto';
import type { Post } from './post.ts';

// Standard Webhooks 1.0.

const PREFIX = 'whsec_';

export const newSecret = (): string => PREFIX + randomBytes(32).toString('base64');

export function signedHeaders({ id, body, secrets }: Pick<Post, 'id' | 'body' | 'secrets'>, unixSeconds: number) {
  const sign = (secret: string) =>
    createHmac('sha256', Buffer.from(secret.slice(PREFIX.length), 'base64'))
      .update(`${id}.${unixSeconds}.${body}`)
      .digest('base64');
  return {
    'webhook-id': id,
    'webhook-timestamp': String(unixSeconds),
    'webhook-signature': secrets.map((secret) => `v1,${sign(secret)}`).join(' '),
  };
}
