// Runs one built bundle in a process of its own. The bundle asks for the real Stripe and its issuer over HTTPS, and has
// no setting to say otherwise, so those two hosts are redirected to loopback from outside it. Any other is refused.

import { subscribe } from 'node:diagnostics_channel';
import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';
import { peakMb } from './peak-memory.js';

const entry = process.argv[2];
const ports = JSON.parse(process.argv[3]);

https.request = (target, ...rest) => {
  const url = typeof target === 'string' ? new URL(target) : null;
  const { method, headers, path = url.pathname, host = url.hostname } = url ? rest[0] : target;
  if (!ports[host]) throw new Error(`The bundle tried to reach ${host}`);
  const request = http.request(
    { host: '127.0.0.1', port: ports[host], method, headers, path },
    rest.find((arg) => typeof arg === 'function'),
  );
  return request.on(
    'socket',
    (socket) => socket.connecting && socket.once('connect', () => socket.emit('secureConnect')),
  );
};
syncBuiltinESMExports();

let requests = 0;
subscribe('http.client.request.start', () => requests++);

const { handler } = await import(entry);
process.on('message', async (event) => {
  requests = 0;
  const start = performance.now();
  const result = await handler(event, { awsRequestId: 'sample-invocation', getRemainingTimeInMillis: () => 30_000 });
  process.send({
    result,
    milliseconds: performance.now() - start,
    requests,
    peakMb: peakMb(),
  });
});
process.on('disconnect', () => process.stdout.write('', () => process.exit(0)));
process.send('ready');
