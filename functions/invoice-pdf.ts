import { invoicePdfRoutes } from './api/invoice-pdf.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** On its own so that no other function carries the PDF library and its font. */
export const definition = apiFunction({
  name: 'invoice-pdf',
  needs: { table: [...READ, 'Query'] },
  routes: invoicePdfRoutes,
});
export const handler = deployed(definition);
