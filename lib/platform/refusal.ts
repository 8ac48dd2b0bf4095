export type RefusalKind =
  | 'invalid'
  | 'unauthenticated'
  | 'declined'
  | 'forbidden'
  | 'missing'
  | 'conflict'
  | 'tooLarge'
  | 'tooMany'
  | 'unavailable';

export interface FieldError {
  field: string;
  message: string;
}

/** A request that Dues will not carry out. The message is for the caller, and says what to do next. */
export class Refusal extends Error {
  readonly kind: RefusalKind;
  readonly code: string;
  readonly details: { errors?: FieldError[]; retryAfterSeconds?: number };

  constructor(kind: RefusalKind, code: string, message: string, details: Refusal['details'] = {}) {
    super(message);
    this.kind = kind;
    this.code = code;
    this.details = details;
  }
}

export function invalidFields(errors: FieldError[]): Refusal {
  const message =
    errors.length === 1 && errors[0]
      ? errors[0].message
      : `Correct these fields: ${[...new Set(errors.map(({ field }) => field))].join(', ')}`;
  return new Refusal('invalid', 'INVALID_INPUT', message, { errors });
}

export const invalidField = (field: string, message: string) => invalidFields([{ field, message }]);
export const conflict = (code: string, message: string) => new Refusal('conflict', code, message);
export const forbidden = (message: string) => new Refusal('forbidden', 'FORBIDDEN', message);
export const missing = (noun: string) => new Refusal('missing', 'NOT_FOUND', `No such ${noun}. Check the id.`);

export const isAboutInput = (error: unknown): boolean =>
  error instanceof Refusal && (error.kind === 'invalid' || error.kind === 'tooLarge');

export function found<T>(value: T | null | undefined, noun: string): T {
  if (value === null || value === undefined) throw missing(noun);
  return value;
}

/** For what must hold whatever the caller sent. A breach is a fault in Dues, and stops the change. */
export function invariant(holds: unknown, description: string): asserts holds {
  if (!holds) throw new Error(`Invariant broken: ${description}`);
}
