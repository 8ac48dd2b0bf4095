// Runs one built bundle in a process of its own. The bundle asks for the real Stripe and its issuer over HTTPS, and has
// no setting to say otherwise, so those two hosts are redirected to loopback from outside it. Any other is refused.
import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';
import { text } from 'node:stream/consumers';

const { entry, event, ports } = JSON.parse(await text(process.stdin));

https.request = (target, ...rest) => {
  const url = typeof target === 'string' ? new URL(target) : null;
  const { method, headers, path = url.pathname, host = url.hostname } = url ? rest[0] : target;
  if (!ports[host]) throw new Error(`The bundle tried to reach ${host}`);
  const request = http.request(
    { host: '127.0.0.1', port: ports[host], method, headers, path },
    rest.find((arg) => typeof arg === 'function'),
  );
  return request.on('socket', (socket) => socket.once('connect', () => socket.emit('secureConnect')));
};
syncBuiltinESMExports();

const { handler } = await import(entry);
const result = await handler(event, { awsRequestId: 'sample-invocation', getRemainingTimeInMillis: () => 30_000 });
process.stdout.write(`${JSON.stringify({ result })}\n`, () => process.exit(0));
