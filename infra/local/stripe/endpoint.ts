import * as z from 'zod';
import type { Books } from './books.ts';
import { badRequest, type SimulatorError } from './errors.ts';

export interface Endpoint {
  method: 'GET' | 'POST' | 'DELETE';
  /** In the router's form, such as `/v1/customers/:id`. */
  path: string;
  run(books: Books, params: unknown, id: string): object;
}

function refusalFor(issue: z.core.$ZodIssue): SimulatorError {
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const param = path.map((part, n) => (n === 0 ? String(part) : `[${String(part)}]`)).join('');
  return issue.code === 'unrecognized_keys'
    ? badRequest(`Received unknown parameter: ${param}`, param, 'parameter_unknown')
    : badRequest(`Invalid ${param}: ${issue.message}`, param);
}

/** Like Stripe, an endpoint refuses any parameter that it does not know. Every one takes `expand`. */
export function endpoint<Shape extends z.ZodRawShape>(
  route: `${Endpoint['method']} ${string}`,
  shape: Shape,
  handle: (books: Books, params: z.output<z.ZodObject<Shape>>, id: string) => object,
): Endpoint {
  const [method, path] = route.split(' ') as [Endpoint['method'], string];
  const schema = z.strictObject({ ...shape, expand: z.array(z.string()).optional() });
  return {
    method,
    path,
    run(books, raw, id) {
      const { data, error } = schema.safeParse(raw);
      if (error?.issues[0]) throw refusalFor(error.issues[0]);
      const { expand = [] } = data as { expand?: string[] };
      return books.expand(handle(books, data as z.output<z.ZodObject<Shape>>, id), expand);
    },
  };
}

// Parameters arrive form-encoded, so every value is text.
export const integer = z
  .string()
  .regex(/^-?\d+$/, 'must be an integer')
  .transform(Number);
export const flag = z.enum(['true', 'false']).transform((value) => value === 'true');
export const metadata = z.record(z.string().max(40), z.string().max(500)).default({});
export const currencyCode = z.string().regex(/^[a-z]{3}$/, 'must be a three-letter code in lower case');

export const listParams = {
  limit: integer.pipe(z.number().min(1).max(100)).default(10),
  starting_after: z.string().optional(),
  created: z.strictObject({ gte: integer.optional(), lt: integer.optional(), lte: integer.optional() }).optional(),
};

/** One page of objects given oldest first. Stripe lists the newest first. */
export function listOf<T extends { id: string; created: number }>(
  url: string,
  objects: T[],
  params: z.output<z.ZodObject<typeof listParams>>,
) {
  const { gte = 0, lt = Number.POSITIVE_INFINITY, lte = Number.POSITIVE_INFINITY } = params.created ?? {};
  const all = objects.filter(({ created }) => created >= gte && created < lt && created <= lte).toReversed();
  const start = all.findIndex(({ id }) => id === params.starting_after) + 1;
  return {
    object: 'list',
    url,
    data: all.slice(start, start + params.limit),
    has_more: start + params.limit < all.length,
  };
}
