import type { Schemas } from './types.ts';

export type FieldError = NonNullable<Schemas['Error']['errors']>[number];

/** A refusal from the API, or a form's own in the same shape. Status 0 means that no answer came. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly errors: FieldError[];

  constructor({ statusCode, code, message, errors = [] }: Schemas['Error']) {
    super(message);
    this.status = statusCode;
    this.code = code;
    this.errors = errors;
  }
}

/** Throw this from a form's `onSubmit` to show messages at fields. */
export const invalidFields = (errors: FieldError[]) =>
  new ApiError({ statusCode: 400, code: 'INVALID_INPUT', message: errors[0]?.message ?? '', errors });

export const invalidField = (field: string, message: string) => invalidFields([{ field, message }]);

export const hasStatus = (error: unknown, ...statuses: number[]): error is ApiError =>
  error instanceof ApiError && statuses.includes(error.status);
