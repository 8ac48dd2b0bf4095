import type { components } from './schema.d.ts';

/** Generated from the OpenAPI document by `npm run typecheck`. */
export type Schemas = components['schemas'];

export type Tenant = Schemas['Tenant'];
export type Member = Schemas['Member'];
export type Plan = Schemas['Plan'];
export type Subscription = Schemas['Subscription'];
export type Invoice = Schemas['Invoice'];
export type Quote = Schemas['Quote'];
export type Receipt = Schemas['Receipt'];
export type Role = Schemas['Me']['role'];
