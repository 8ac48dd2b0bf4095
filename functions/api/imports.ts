import * as z from 'zod';
import type { Import } from '../../lib/model/import.ts';
import { withStatus } from '../../lib/platform/http/answers.ts';
import { id, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import { rawBody } from '../../lib/platform/http/input.ts';
import { todayIn } from '../../lib/store/context.ts';
import { getImport } from '../../lib/store/import-items.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { prepareImport } from '../../lib/use-cases/imports/prepare.ts';
import { startImport } from '../../lib/use-cases/imports/start-import.ts';
import { undoImport } from '../../lib/use-cases/imports/undo-import.ts';
import { route } from '../wiring/route.ts';
import { importOutline, importQuery, importSchema, previewSchema } from './import-schemas.ts';
import { importView, outlineView, previewView } from './import-views.ts';

const params = z.object({ id: id('imp') });

export const importRoutes = [
  route({
    name: 'importMembers',
    method: 'POST',
    path: '/imports',
    summary: 'Import members from a CSV, TSV, xlsx or JSON file, or see what that would do',
    roles: ADMINS,
    query: importQuery,
    upload: ['application/octet-stream'],
    status: 202,
    response: z.union([importSchema, previewSchema]),
    async handle(context, { query, event }) {
      const prepared = await prepareImport(context, rawBody(event), query);
      if (query.dryRun) return withStatus(200, previewView(prepared, todayIn(context)));
      return importView(context, await startImport(context, prepared, query.fileName ?? null));
    },
  }),
  route({
    name: 'listImports',
    method: 'GET',
    path: '/imports',
    summary: 'List imports, newest first',
    roles: ADMINS,
    query: z.strictObject(pageQuery),
    response: pageOf(importOutline),
    async handle({ store }, { query }) {
      const page = await store.page<Import>({ index: 'list', partitions: [['IMPORTS']], descending: true }, query);
      return pageView(page, query, outlineView);
    },
  }),
  route({
    name: 'getImport',
    method: 'GET',
    path: '/imports/{id}',
    summary: 'Read the progress and result of an import',
    roles: ADMINS,
    params,
    response: importSchema,
    handle: async (context, { params }) => importView(context, await getImport(context.store, params.id)),
  }),
  route({
    name: 'undoImport',
    method: 'POST',
    path: '/imports/{id}/undo',
    summary: 'Remove what an import made, except members who have changed since',
    roles: ADMINS,
    params,
    body: z.strictObject({}),
    response: importSchema,
    handle: async (context, { params }) => importView(context, await undoImport(context, params.id)),
  }),
];
