import type { APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import type { Refusal, RefusalKind } from '../refusal.ts';

export type Answer = APIGatewayProxyStructuredResultV2 & { statusCode: number };

const commonHeaders = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

export function jsonAnswer(statusCode: number, body: unknown, headers: Record<string, string> = {}): Answer {
  if (statusCode === 204) return { statusCode, headers: { ...commonHeaders, ...headers } };
  return {
    statusCode,
    headers: { ...commonHeaders, 'content-type': 'application/json; charset=utf-8', ...headers },
    body: JSON.stringify(body),
  };
}

/** Returned by a route whose status or content is not its declared JSON answer. */
export class CustomAnswer {
  readonly answer: Answer;

  constructor(answer: Answer) {
    this.answer = answer;
  }
}

export const withStatus = (statusCode: number, body: unknown) => new CustomAnswer(jsonAnswer(statusCode, body));

export function fileAnswer(content: Uint8Array, headers: Record<string, string>): CustomAnswer {
  const body = Buffer.from(content).toString('base64');
  return new CustomAnswer({ statusCode: 200, headers: { ...commonHeaders, ...headers }, body, isBase64Encoded: true });
}

const statusCodes: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  declined: 402,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  tooLarge: 413,
  tooMany: 429,
  unavailable: 503,
};

export function refusalAnswer({ kind, code, message, details: { errors, retryAfterSeconds } }: Refusal): Answer {
  const statusCode = statusCodes[kind];
  return jsonAnswer(
    statusCode,
    { statusCode, code, message, errors },
    {
      ...(retryAfterSeconds !== undefined && { 'retry-after': String(retryAfterSeconds) }),
      ...(kind === 'unauthenticated' && { 'www-authenticate': 'Bearer' }),
    },
  );
}

export function faultAnswer(requestId: string): Answer {
  const message = `Something went wrong on our side. Try again, and quote request ${requestId} if it persists.`;
  return jsonAnswer(500, { statusCode: 500, code: 'INTERNAL_ERROR', message });
}
