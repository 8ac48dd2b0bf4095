import { expect, test } from 'vitest';
import * as z from 'zod';
import { openApiDocument } from '../../functions/openapi/document.ts';
import { document } from '../support/contract.ts';
import { breakingChanges } from './breaking-changes.ts';
import { ofEachRelease } from './releases.ts';

test.each(ofEachRelease('openapi.json'))('a client written against %s still works', (_, baseline) => {
  expect(Object.keys(baseline.paths)).toContain('/membership-subscriptions');
  expect(breakingChanges(baseline, document)).toEqual([]);
});

const query = z.strictObject({ limit: z.number().max(100).default(20) });
const body = z.strictObject({ name: z.string().max(10), size: z.enum(['S', 'L']).nullish() });
const line = z.object({ amount: z.number() });
const linesOf = (schema) => z.array(schema.meta({ id: 'Line' }));
const response = z.object({ id: z.string(), status: z.enum(['OPEN', 'PAID']), lines: linesOf(line) });
const quote = z.object({ quote: z.number() });
const route = { name: 'make', method: 'POST', path: '/things', access: 'ANYONE', status: 201, query, body, response };

const documentWith = (change) => JSON.parse(JSON.stringify(openApiDocument([{ ...route, ...change }])));
const sending = (fields) => ({ body: body.extend(fields) });
const answering = (fields) => ({ response: response.extend(fields) });

test.each([
  [': removed', { path: '/others' }],
  [': renamed', { name: 'create' }],
  [': now needs a token', { access: ['OWNER'] }],
  [' 201: removed', { status: 200 }],
  [' query.limit: removed', { query: undefined }],
  [' query.from: now required', { query: query.extend({ from: z.string() }) }],
  [' query.limit: maximum fell to 50', { query: z.object({ limit: z.number().max(50).default(20) }) }],
  [' query.limit: default changed', { query: z.object({ limit: z.number().max(100).default(10) }) }],
  [' body.size: removed', { body: body.omit({ size: true }) }],
  [' body.size: now required', { body: body.required() }],
  [' body.size: lost the value L', sending({ size: z.enum(['S']).nullish() })],
  [' body.size: no longer takes null', sending({ size: z.enum(['S', 'L']).optional() })],
  [' body.name: maxLength fell to 5', sending({ name: z.string().max(5) })],
  [' body.name: pattern changed', sending({ name: z.string().regex(/^a/) })],
  [' 201.id: removed', { response: response.omit({ id: true }) }],
  [' 201.id: now optional', answering({ id: z.string().optional() })],
  [' 201.id: may now be null', answering({ id: z.string().nullable() })],
  [' 201.status: lost the value PAID', answering({ status: z.enum(['OPEN']) })],
  [' 201.lines[].amount: may now be string', answering({ lines: linesOf(z.object({ amount: z.string() })) })],
  [' 201: application/json removed', { download: 'text/csv' }],
])('the check reports POST /things%s', (problem, change) => {
  expect(breakingChanges(documentWith({}), documentWith(change))).toEqual([`POST /things${problem}`]);
});

test('the check reports one of two shapes of answer that is gone', () => {
  const before = documentWith({ response: z.union([response, quote]) });
  expect(breakingChanges(before, documentWith({}))).toEqual(['POST /things 201.quote: removed']);
});

test('the check lets additions and wider inputs through', () => {
  const wider = documentWith({
    ...sending({ name: z.string().nullish(), size: z.enum(['S', 'M', 'L']).nullish(), note: z.string().optional() }),
    ...answering({ status: z.enum(['OPEN', 'PAID', 'VOID']), paidAt: z.string() }),
    otherStatus: 200,
  });
  expect(breakingChanges(documentWith({}), wider)).toEqual([]);
});
