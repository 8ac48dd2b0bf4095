import * as z from 'zod';
import { API_PREFIX } from '../wiring/definition.ts';
import type { Route } from '../wiring/route.ts';
import { Components } from './components.ts';
import { operationOf } from './operation.ts';
import { webhookHeaders, webhookSchemas, webhooks } from './webhooks.ts';

const errorSchema = z
  .object({
    statusCode: z.int().min(400).max(599),
    code: z.string().describe('For programs. It does not change.'),
    message: z.string().describe('For people. It says what to do next.'),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'Error' });

const headers = {
  TenantId: {
    name: 'X-Tenant-Id',
    in: 'header',
    description: 'The tenant, unless the token names one. An API key always does.',
    schema: { type: 'string' },
  },
  IdempotencyKey: {
    name: 'Idempotency-Key',
    in: 'header',
    description: 'For 24 hours a repeat returns the first answer, and another request under the same key gets 409.',
    schema: { type: 'string', minLength: 1, maxLength: 255 },
  },
};

export function openApiDocument(routes: Route[]) {
  const components = new Components();
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route, components) };

  const error = (description: string, example: z.output<typeof errorSchema>) => ({
    description,
    content: { 'application/json': { schema: components.convert(errorSchema, 'output'), example } },
  });
  const problem = { field: 'price', message: 'price must have at most 2 decimals in USD' };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Dues',
      version: '1',
      description: 'Membership billing. Money is a number in major units, and dates are YYYY-MM-DD.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: API_PREFIX }],
    security: [{ bearer: [] }],
    paths,
    webhooks: webhooks(),
    components: {
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer', description: 'An OIDC JWT, or an API key.' } },
      parameters: { ...headers, ...webhookHeaders },
      responses: {
        Refused: error(
          '400 bad input, 401 no valid token, 402 declined, 403 not allowed, 404 not found, 409 wrong state, 413 too large, 429 too many',
          { statusCode: 400, code: 'INVALID_INPUT', message: problem.message, errors: [problem] },
        ),
        Failed: error('500 a fault in Dues, 503 try again after Retry-After', {
          statusCode: 503,
          code: 'BUSY',
          message: 'Too many changes are being made to this at once. Try again.',
        }),
      },
      schemas: { ...components.schemas, ...webhookSchemas() },
    },
  };
}
