import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';

/** Listens on 127.0.0.1 until the test ends, and answers with its address. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Keeps every request, and answers as `answer` does, which a test may replace. */
export async function startReceiver(answer = (response) => response.end('Thanks')) {
  const receiver = {
    requests: [],
    answer,
    answerWith(status, body = '', headers = {}) {
      receiver.answer = (response) => response.writeHead(status, headers).end(body);
    },
    /** Throws unless the `standardwebhooks` package accepts each request. */
    verified: (secret, requests = receiver.requests) =>
      requests.map(({ body, headers }) => ({
        id: headers['webhook-id'],
        ...new Webhook(secret).verify(body, headers),
      })),
  };
  const server = createServer(async (request, response) => {
    receiver.requests.push({ path: request.url, headers: request.headers, body: await text(request) });
    receiver.answer(response);
  });
  return Object.assign(receiver, { url: `${await listen(server)}/dues` });
}

/** A receiver, registered as one of the gym's endpoints. */
export async function subscribe({ owner }, fields = {}) {
  const receiver = await startReceiver();
  const { id, secret } = await owner.post('/webhook-endpoints', { url: receiver.url, ...fields });
  const path = `/webhook-endpoints/${id}`;
  const deliveries = async () => (await owner.get(`${path}/deliveries?limit=100`)).data;
  return Object.assign(receiver, { id, secret, path, deliveries, events: () => receiver.verified(secret) });
}
