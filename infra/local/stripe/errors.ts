export interface ErrorDetail {
  type: 'invalid_request_error' | 'card_error' | 'idempotency_error' | 'api_error';
  code?: string;
  param?: string;
  [more: string]: unknown;
}

export class SimulatorError extends Error {
  readonly status: number;
  readonly detail: ErrorDetail;

  constructor(status: number, message: string, detail: ErrorDetail) {
    super(message);
    this.status = status;
    this.detail = detail;
  }
}

export const badRequest = (message: string, param?: string, code?: string) =>
  new SimulatorError(400, message, { type: 'invalid_request_error', param, code });
