import type { MiddlewareObj } from '@middy/core';
import type { Log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, faultAnswer, refusalAnswer } from './answers.ts';
import type { HttpEvent } from './input.ts';

/** Turns what was thrown into the API's error shape. Only a refusal's message reaches the caller. */
export function errorAnswer(error: unknown, event: HttpEvent, log: Log): Answer {
  if (error instanceof Refusal) return refusalAnswer(error);
  log.error('Request failed', error);
  return faultAnswer(event.requestContext.requestId);
}

/** Answers errors, and logs one line for each request. The line has the route's pattern, never its query. */
export function httpAnswers(log: Log): MiddlewareObj<HttpEvent, Answer> {
  const finish = (event: HttpEvent, answer: Answer): Answer => {
    log.info('Answered', { route: event.routeKey, status: answer.statusCode });
    return { ...answer, headers: { ...answer.headers, 'x-request-id': event.requestContext.requestId } };
  };
  return {
    after(request) {
      if (request.response) request.response = finish(request.event, request.response);
    },
    onError(request) {
      request.response = finish(request.event, errorAnswer(request.error, request.event, log));
    },
  };
}
