import { once } from 'node:events';
import { type AddressInfo, createServer, type Server } from 'node:net';
import type { Reach } from '../../lib/platform/outbound/reach.ts';

export const HOST = '127.0.0.1';
export const REGION = 'us-east-1';

/** Webhooks leave the local runtime for this machine alone, and no name is looked up. */
export const LOOPBACK_ONLY: Reach = {
  objectionTo: ({ hostname }) => (hostname === HOST ? null : `must be on ${HOST}, where the local runtime delivers`),
  allows: (address) => address === HOST,
};

export const portOf = (server: Server): number => (server.address() as AddressInfo).port;
export const urlAt = (port: number): string => `http://${HOST}:${port}`;

/** Dummy credentials and an explicit endpoint: a client made with this can never reach a real account. */
export const awsAt = (endpoint: string) => ({
  endpoint,
  region: REGION,
  credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
});

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const port = portOf(server);
  await once(server.close(), 'close');
  return port;
}
