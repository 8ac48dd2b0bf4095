import { randomUUID } from 'node:crypto';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { API_PREFIX, routeKey } from '../../functions/wiring/definition.ts';
import type { Route } from '../../functions/wiring/route.ts';
import { type Answer, faultAnswer, refusalAnswer } from '../../lib/platform/http/answers.ts';
import type { HttpEvent } from '../../lib/platform/http/input.ts';
import { Refusal } from '../../lib/platform/refusal.ts';

export type HttpHandler = (event: HttpEvent) => Promise<Answer>;

/** Lambda takes no larger request. */
const LARGEST_BODY = 6 * 1024 * 1024;

function send(reply: FastifyReply, { statusCode, headers = {}, body, isBase64Encoded }: Answer) {
  return reply
    .code(statusCode)
    .headers(headers as Record<string, string>)
    .send(isBase64Encoded && body ? Buffer.from(body, 'base64') : body);
}

function answerFor(error: unknown, onFault: (error: unknown) => void): Answer {
  if (error instanceof Refusal) return refusalAnswer(error);
  const { statusCode = 500, message } = error as { statusCode?: number; message: string };
  if (statusCode === 413)
    return refusalAnswer(new Refusal('tooLarge', 'TOO_LARGE', 'The request is over 6 MB. Send less at a time.'));
  if (statusCode < 500) return refusalAnswer(new Refusal('invalid', 'BAD_REQUEST', message));
  onFault(error);
  return faultAnswer('local');
}

/** A server that leaves every body as bytes, and answers its own errors in the API's shape. */
export function createServer(onFault: (error: unknown) => void): FastifyInstance {
  const app = Fastify({
    bodyLimit: LARGEST_BODY,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 4096 },
    frameworkErrors: (error, _request, reply) => void send(reply as FastifyReply, answerFor(error, onFault)),
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  app.setErrorHandler((error, _request, reply) => send(reply, answerFor(error, onFault)));
  return app;
}

/** The request as an HTTP API hands it to Lambda, in payload format 2.0. */
function toEvent(request: FastifyRequest, key: string): HttpEvent {
  const [rawPath = '', rawQueryString = ''] = request.url.split(/\?(.*)/s);
  const joined = (values: object) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, [value].flat().join(',')]));
  const body = request.body instanceof Buffer ? request.body.toString('base64') : undefined;
  return {
    version: '2.0',
    routeKey: key,
    rawPath,
    rawQueryString,
    headers: joined(request.headers),
    queryStringParameters: rawQueryString ? joined(request.query as object) : undefined,
    pathParameters: key.includes('{') ? (request.params as Record<string, string>) : undefined,
    requestContext: {
      requestId: randomUUID(),
      routeKey: key,
      http: { method: request.method, path: rawPath },
    } as HttpEvent['requestContext'],
    body,
    isBase64Encoded: body !== undefined,
  };
}

export function serveRoutes(app: FastifyInstance, routes: Route[], handle: HttpHandler): void {
  for (const route of routes) {
    app.route({
      method: route.method,
      url: API_PREFIX + route.path.replace(/\{(\w+)\}/g, ':$1'),
      handler: async (request, reply) => send(reply, await handle(toEvent(request, routeKey(route)))),
    });
  }
}

export function serveDefaultRoute(app: FastifyInstance, handle: HttpHandler): void {
  app.setNotFoundHandler(async (request, reply) => send(reply, await handle(toEvent(request, '$default'))));
}
