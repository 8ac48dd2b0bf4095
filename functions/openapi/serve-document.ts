import * as z from 'zod';
import { CustomAnswer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import { lazy } from '../../lib/platform/lazy.ts';
import { apiFunction } from '../wiring/api-function.ts';
import { openRoute } from '../wiring/route.ts';

export const DOCUMENT_FILE = 'openapi.json';

export function openApiFunction(readDocument: () => Promise<string>) {
  const answer = lazy(async () =>
    jsonAnswer(200, JSON.parse(await readDocument()), { 'access-control-allow-origin': '*' }),
  );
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
