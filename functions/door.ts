import { entitlementsRoute } from './api/entitlements.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** On its own so that it starts fast and can change nothing. */
export const definition = apiFunction({ name: 'door', needs: { table: READ }, routes: [entitlementsRoute] });
export const handler = deployed(definition);
