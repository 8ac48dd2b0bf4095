import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ApiError, createClient, type WebhookEvent } from 'dues/client';
import { openDoor } from './door.js';
import { createReceiver } from './receiver.js';

const [url = ''] = process.argv.slice(2);
const dues = createClient({ url, token: process.env.OWNER_TOKEN });

// The receiver needs the secret, and the endpoint then gets the receiver's port.
const { data: endpoint } = await dues.POST('/webhook-endpoints', { body: { url, events: ['CHECKED_IN'] } });
const receiver = createReceiver(endpoint.secret, (event) => receiver.emit('heard', event));
await once(receiver.listen(0, '127.0.0.1'), 'listening');
const body = { url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}` };
await dues.PATCH('/webhook-endpoints/{id}', { params: { path: { id: endpoint.id } }, body });

let id = '';
for await (const member of dues.list('/members', { params: { query: { limit: 1 } } }))
  if (member.email === 'member@example.com') id = member.id;
const { data: pass } = await dues.GET('/members/{id}/pass', { params: { path: { id } } });
const { data: door } = await dues.POST('/api-keys', { body: { name: 'Door', role: 'DESK' } });
const hearing = once(receiver, 'heard', { signal: AbortSignal.timeout(60_000) });
assert.equal(await openDoor(url, door.key)(pass.code), 'Welcome');
const [event] = (await hearing) as [WebhookEvent];
assert.ok(event.type === 'CHECKED_IN' && event.data.checkInId && event.data.memberId === id);
receiver.close();

// Each of these fails the build if the client's types have decayed to `any`.
// @ts-expect-error: no such role
await assert.rejects(dues.POST('/api-keys', { body: { name: 'Door', role: 'OWNER' } }), ApiError);
// @ts-expect-error: no such route
await assert.rejects(dues.GET('/nowhere'), ApiError);
// @ts-expect-error: no such field
assert.equal(pass.colour, undefined);
// @ts-expect-error: a check-in has no invoice
assert.equal(event.data.invoiceId, undefined);
// @ts-expect-error: no such field
for await (const key of dues.list('/api-keys')) assert.equal(key.key, undefined);
