import type { paths, Schemas } from '../../../client/index.ts';

export type { paths, Schemas };

export type Tenant = Schemas['Tenant'];
export type Member = Schemas['Member'];
export type Plan = Schemas['Plan'];
export type Subscription = Schemas['Subscription'];
export type Invoice = Schemas['Invoice'];
export type Quote = Schemas['Quote'];
export type Receipt = Schemas['Receipt'];
export type Role = Schemas['Me']['role'];
