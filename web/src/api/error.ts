import { ApiError, type FieldError } from '../../../client/error.ts';

export { ApiError, type FieldError };

/** Throw this from a form's `onSubmit` to show messages at fields. */
export const invalidFields = (errors: FieldError[]) =>
  new ApiError({ statusCode: 400, code: 'INVALID_INPUT', message: errors[0]?.message ?? '', errors });

export const invalidField = (field: string, message: string) => invalidFields([{ field, message }]);

export const hasStatus = (error: unknown, ...statuses: number[]): error is ApiError =>
  error instanceof ApiError && statuses.includes(error.status);
