import * as z from 'zod';
import { fileAnswer } from '../../lib/platform/http/answers.ts';
import { pageQuery, queryNumber } from '../../lib/platform/http/fields.ts';
import { todayIn } from '../../lib/store/context.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { exportInvoices } from '../../lib/use-cases/exports/export-invoices.ts';
import { exportMembers } from '../../lib/use-cases/exports/export-members.ts';
import { API_PREFIX } from '../wiring/definition.ts';
import { route } from '../wiring/route.ts';

/** With every field at its longest a row is under 3 KB, so a part stays under Lambda's 6 MB even in base64. */
const MOST_ROWS = 1000;

const exportRoute = (name: string, what: string, exportPart: typeof exportMembers) =>
  route({
    name,
    method: 'GET',
    path: `/exports/${what}`,
    summary: `Download the ${what} as CSV. A Link header gives the next part`,
    roles: ADMINS,
    query: z.strictObject({ limit: queryNumber(1, MOST_ROWS).default(MOST_ROWS), cursor: pageQuery.cursor }),
    download: 'text/csv',
    async handle(context, { query }) {
      const { csv, nextCursor } = await exportPart(context, query);
      const next = `${API_PREFIX}/exports/${what}?limit=${query.limit}&cursor=${nextCursor}`;
      return fileAnswer(Buffer.from(csv), {
        'content-type': 'text/csv; charset=utf-8',
        'content-disposition': `attachment; filename="${what}-${todayIn(context)}.csv"`,
        ...(nextCursor && { link: `<${next}>; rel="next"` }),
      });
    },
  });

export const exportRoutes = [
  exportRoute('exportMembers', 'members', exportMembers),
  exportRoute('exportInvoices', 'invoices', exportInvoices),
];
