export interface FieldError {
  field: string;
  message: string;
}

export interface ErrorBody {
  statusCode: number;
  code: string;
  message: string;
  errors?: FieldError[] | undefined;
}

/** A call that did not succeed. The code `NO_ANSWER` means that Dues was not heard from, and status 0 that nobody was. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;
  readonly code: string;
  readonly errors: FieldError[];
  /** After a lost answer, send the same request under this key to learn what came of it. */
  readonly idempotencyKey: string | null;

  constructor(
    { statusCode, code, message, errors = [] }: ErrorBody,
    { idempotencyKey = null, ...options }: { cause?: unknown; idempotencyKey?: string | null } = {},
  ) {
    super(message, options);
    this.status = statusCode;
    this.code = code;
    this.errors = errors;
    this.idempotencyKey = idempotencyKey;
  }
}
