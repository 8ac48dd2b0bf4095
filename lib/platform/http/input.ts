import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type * as z from 'zod';
import { type FieldError, invalidFields, Refusal } from '../refusal.ts';
import { checkShape, shortened } from './body-limits.ts';

export type HttpEvent = APIGatewayProxyEventV2;

export const rawBody = ({ body = '', isBase64Encoded }: HttpEvent): Buffer =>
  Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8');

function parseJson(event: HttpEvent): unknown {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(rawBody(event));
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch {
    throw new Refusal(
      'invalid',
      'MALFORMED_JSON',
      'The body is not valid JSON in UTF-8. Correct it and send it again.',
    );
  }
}

/** An empty body counts as `{}`. */
export function jsonBody(event: HttpEvent): unknown {
  const json = parseJson(event);
  checkShape(json);
  return json;
}

const typeNames: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Wording for the problems that a schema does not word itself. */
function describe(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    return issue.input === undefined ? 'is required' : `must be ${typeNames[issue.expected] ?? issue.expected}`;
  }
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  return undefined;
}

function fieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  const name = (path: PropertyKey[]) => shortened(path.map(String).join('.')) || 'body';
  if (issue.code === 'unrecognized_keys') {
    return issue.keys
      .map((key) => name([...issue.path, key]))
      .map((field) => ({ field, message: `${field} is not a known field. Remove it.` }));
  }
  const field = name(issue.path);
  // A message that starts in lower case continues the field's name; any other is a whole sentence.
  return [{ field, message: /^[a-z]/.test(issue.message) ? `${field} ${issue.message}` : issue.message }];
}

const MOST_ERRORS = 100;

/** Refuses with every wrong field at once. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: describe });
  if (result.success) return result.data;
  throw invalidFields(result.error.issues.flatMap(fieldErrors).slice(0, MOST_ERRORS));
}
