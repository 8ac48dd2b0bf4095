import type * as z from 'zod';
import type { Rate } from '../../lib/store/rate-counter.ts';

/** What a route says about itself. The OpenAPI document is made from this. */
export interface Description<Params, Query, Body, Response> {
  /** The OpenAPI operation id. */
  name: string;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  /** Without it the body is not read, and the route may take it raw from the event. */
  body?: z.ZodType<Body>;
  /** A body for the OpenAPI document, where one made from the schema would be refused or say too little. */
  example?: object;
  /** Absent where the answer is a file, or has no content. */
  response?: z.ZodType<Response>;
  /** The 200 of a dry run, where `response` does not cover it. */
  dryRunResponse?: z.ZodType;
  status?: 200 | 201 | 202 | 204;
  /** A second status of success. The 200 of a route that takes `dryRun` need not be named. */
  otherStatus?: 200 | 201 | 202;
  /** The media types of a body that is a file, which the route takes raw from the event. */
  upload?: string[];
  /** In bytes, where the usual limit for a body or an upload does not suit. */
  largestBody?: number;
  /** Counts each call against the caller's allowance of this kind. For routes inside a tenant. */
  rate?: Rate;
  /** The media type of an answer that is a file, or those that it may have. */
  download?: string | string[];
  /** The answer is kept for repeats only in encrypted form. */
  answersWithSecret?: true;
}
