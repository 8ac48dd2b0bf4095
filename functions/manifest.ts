import { entitlementsRoute } from './api/entitlements.ts';
import { entitlementsSchemas } from './api/entitlements-schemas.ts';
import { definition as billingApi } from './billing-api.ts';
import { definition as cancellationSweep } from './cancellation-sweep.ts';
import { definition as clubApi } from './club-api.ts';
import { definition as doctor } from './doctor.ts';
import { definition as door } from './door.ts';
import { definition as dueWorker } from './due-worker.ts';
import { definition as feedbackWorker } from './feedback-worker.ts';
import { definition as importApi } from './import-api.ts';
import { definition as importWorker } from './import-worker.ts';
import { definition as invoicePdf } from './invoice-pdf.ts';
import { definition as mailWorker } from './mail-worker.ts';
import { definition as membersApi } from './members-api.ts';
import { openApiDocument } from './openapi/document.ts';
import { openApiFunction } from './openapi/serve-document.ts';
import { definition as outboundWorker } from './outbound-worker.ts';
import { definition as reconciliationSweep } from './reconciliation-sweep.ts';
import { definition as reconciliationWorker } from './reconciliation-worker.ts';
import { definition as renewalSweep } from './renewal-sweep.ts';
import { definition as streamRouter } from './stream-router.ts';
import { definition as stripeWebhook } from './stripe-webhook.ts';
import { definition as totalsWorker } from './totals-worker.ts';
import { definition as webhookWorker } from './webhook-worker.ts';
import type { FunctionDefinition } from './wiring/definition.ts';
import type { Route } from './wiring/route.ts';

export const openApiJson = (): string => JSON.stringify(openApiDocument(routes));

/** Every function of Dues. Routes, queues and schedules all follow from this list. */
export const functions: FunctionDefinition[] = [
  { ...door, trigger: { type: 'http', routes: [{ ...entitlementsRoute, ...entitlementsSchemas }] } },
  clubApi,
  membersApi,
  billingApi,
  invoicePdf,
  importApi,
  doctor,
  stripeWebhook,
  openApiFunction(async () => openApiJson()),
  renewalSweep,
  cancellationSweep,
  streamRouter,
  dueWorker,
  webhookWorker,
  mailWorker,
  feedbackWorker,
  totalsWorker,
  importWorker,
  outboundWorker,
  reconciliationSweep,
  reconciliationWorker,
];

export const routes: Route[] = functions.flatMap(({ trigger }) => (trigger.type === 'http' ? trigger.routes : []));
