import * as z from 'zod';
import { CustomAnswer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import { lazy } from '../../lib/platform/lazy.ts';
import { apiFunction } from '../wiring/api-function.ts';
import { openRoute, type Route } from '../wiring/route.ts';
import { openApiDocument } from './document.ts';

/** On its own because it loads every route. It is given them late, since its own is among them. */
export function openApiFunction(routes: () => Route[]) {
  const answer = lazy(async () => jsonAnswer(200, openApiDocument(routes()), { 'access-control-allow-origin': '*' }));
  return apiFunction({
    name: 'openapi',
    needs: {},
    routes: [
      openRoute({
        name: 'getOpenApiDocument',
        method: 'GET',
        path: '/openapi.json',
        summary: 'Read this document',
        response: z.looseObject({ openapi: z.literal('3.1.0') }),
        handle: async () => new CustomAnswer(await answer()),
      }),
    ],
  });
}
