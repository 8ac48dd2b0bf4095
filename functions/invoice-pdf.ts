import { invoicePdfRoutes } from './api/invoice-pdf.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** On its own so that no other API function carries the PDF library and its fonts. */
export const definition = apiFunction({
  name: 'invoice-pdf',
  needs: { table: READ },
  routes: invoicePdfRoutes,
});
export const handler = deployed(definition);
