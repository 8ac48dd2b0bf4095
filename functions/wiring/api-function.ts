import middy from '@middy/core';
import type { Answer } from '../../lib/platform/http/answers.ts';
import type { HttpEvent } from '../../lib/platform/http/input.ts';
import { errorAnswer, httpAnswers } from '../../lib/platform/http/middleware.ts';
import { withLogFields } from '../../lib/platform/log.ts';
import { Refusal } from '../../lib/platform/refusal.ts';
import { isPreflight, preflightAnswer, type Visit, withCors } from './cors.ts';
import { type FunctionDefinition, routeKey } from './definition.ts';
import type { Route } from './route.ts';

interface ApiSpec extends Pick<FunctionDefinition, 'name' | 'needs' | 'memoryMb'> {
  routes: Route[];
}

/** The function that also answers whatever matches no route. */
export const DEFAULT_API_FUNCTION = 'club-api';

export function apiFunction({ routes, ...spec }: ApiSpec): FunctionDefinition<HttpEvent, Answer> {
  const byKey = new Map(routes.map((route) => [routeKey(route), route]));
  const serve: Route['serve'] = async (services, event, visit) => {
    const route = byKey.get(event.routeKey);
    if (route) return route.serve(services, event, visit);
    if (isPreflight(event)) return preflightAnswer();
    throw new Refusal('missing', 'NO_SUCH_ROUTE', 'No such route. See /api/v1/openapi.json for those that exist.');
  };
  return {
    ...spec,
    trigger: { type: 'http', routes },
    timeoutSeconds: 29,
    createHandler(services) {
      const handler = middy<HttpEvent, Answer>({ timeoutEarlyInMillis: 0 })
        .use(httpAnswers(services.log))
        .handler(async (event) => {
          const visit: Visit = {};
          const answer = await serve(services, event, visit).catch((error) => errorAnswer(error, event, services.log));
          // A function that cannot read the table knows no tenant's origins.
          return spec.needs.table ? withCors(services, event, visit, answer) : answer;
        });
      return (event, context) =>
        withLogFields({ requestId: event.requestContext.requestId }, () => handler(event, context));
    },
  };
}
