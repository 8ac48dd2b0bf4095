import * as z from 'zod';
import { fileAnswer } from '../../lib/platform/http/answers.ts';
import { date, pageQuery, queryNumber } from '../../lib/platform/http/fields.ts';
import { openRange } from '../../lib/rules/reports/range.ts';
import { type Context, todayIn } from '../../lib/store/context.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { exportInvoices } from '../../lib/use-cases/exports/export-invoices.ts';
import { exportJournal } from '../../lib/use-cases/exports/export-journal.ts';
import { type ExportPart, exportMembers } from '../../lib/use-cases/exports/export-members.ts';
import { API_PREFIX } from '../wiring/definition.ts';
import { route } from '../wiring/route.ts';

/** With every field at its longest a row is under 3 KB, so a part stays under Lambda's 6 MB even in base64. */
const MOST_ROWS = 1000;

const partQuery = { limit: queryNumber(1, MOST_ROWS).default(MOST_ROWS), cursor: pageQuery.cursor };

function partAnswer(context: Context, what: string, query: object, { csv, nextCursor }: ExportPart) {
  const rest = Object.entries({ ...query, cursor: nextCursor }).filter(([, value]) => value !== undefined);
  const next = `${API_PREFIX}/exports/${what}?${rest.map((pair) => pair.join('=')).join('&')}`;
  return fileAnswer(Buffer.from(csv), {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="${what}-${todayIn(context)}.csv"`,
    ...(nextCursor && { link: `<${next}>; rel="next"` }),
  });
}

const exportRoute = (name: string, what: string, exportPart: typeof exportMembers) =>
  route({
    name,
    method: 'GET',
    path: `/exports/${what}`,
    summary: `Download the ${what} as CSV. A Link header gives the next part`,
    roles: ADMINS,
    query: z.strictObject(partQuery),
    download: 'text/csv',
    handle: async (context, { query }) => partAnswer(context, what, query, await exportPart(context, query)),
  });

export const exportRoutes = [
  exportRoute('exportMembers', 'members', exportMembers),
  exportRoute('exportInvoices', 'invoices', exportInvoices),
  route({
    name: 'exportJournal',
    method: 'GET',
    path: '/exports/journal',
    summary: 'Download the double-entry journal as CSV. A Link header gives the next part',
    roles: ADMINS,
    query: z.strictObject({ ...partQuery, from: date().optional(), to: date().optional() }),
    download: 'text/csv',
    handle: async (context, { query }) =>
      partAnswer(context, 'journal', query, await exportJournal(context, { ...query, ...openRange(query) })),
  }),
];
