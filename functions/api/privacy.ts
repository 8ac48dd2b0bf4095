import { gzipSync } from 'node:zlib';
import * as z from 'zod';
import { fileAnswer, withStatus } from '../../lib/platform/http/answers.ts';
import { MB } from '../../lib/platform/http/body-limits.ts';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { eraseMember } from '../../lib/use-cases/privacy/erase-member.ts';
import { type ConsentEvent, consentsIn, listConsents, readHeld } from '../../lib/use-cases/privacy/read-held.ts';
import { route } from '../wiring/route.ts';
import { actorSchema, eventSchema, eventView } from './events.ts';
import { mailBlockField, mailBlockView } from './mail-blocks.ts';
import { memberSchema, memberView } from './member-schemas.ts';

const params = z.object({ id: id('mem') });

const consentSchema = answerSchema('Consent', () => ({
  id: id('evt'),
  at: timestamp(),
  actor: actorSchema(),
  subscriptionId: id('sub'),
  planName: z.string(),
  text: z.string().describe('The words shown. Empty once the member is erased.'),
  currency: currency(),
  amount: z.number().describe('What was due at once.'),
  dueOnApproval: z.number().nullable().describe('The most that approving an application could charge.'),
  nextBillingAmount: z.number().nullable().describe('The automatic charge that was to follow.'),
  nextBillingDate: date().nullable(),
  interval: z.object({ type: z.enum(['DAYS', 'MONTHS']), value: z.number() }).nullable(),
  termsUrl: z.string().nullable(),
}));

function consentView({ id, at, actor, data }: ConsentEvent): z.output<typeof consentSchema> {
  const { subscriptionId, planName, text, amount, nextBillingAmount: next, nextBillingDate, interval, termsUrl } = data;
  return {
    id,
    at,
    actor,
    subscriptionId,
    planName,
    text,
    currency: amount.currency,
    amount: toMajor(amount.minor, amount.currency),
    dueOnApproval: data.dueOnApproval ? toMajor(data.dueOnApproval.minor, amount.currency) : null,
    nextBillingAmount: next && toMajor(next.minor, next.currency),
    nextBillingDate,
    interval,
    termsUrl,
  };
}

const STORED_AMOUNTS = 'Amounts under `stored` are in the smallest unit of their currency, such as cents.';

const exportSchema = answerSchema('MemberExport', () => ({
  exportedAt: timestamp(),
  club: z.string(),
  note: z.string(),
  member: memberSchema,
  mailBlock: mailBlockField(),
  consents: z.array(consentSchema),
  events: z.array(eventSchema),
  stored: z
    .record(z.string(), z.array(z.unknown()))
    .describe(`Every other record, by kind and as it is stored. Their fields may change. ${STORED_AMOUNTS}`),
}));

/** Lambda answers with at most 6 MB, and a history of many years compresses to a twentieth. */
function compressedIfLong<Body>(body: Body) {
  const json = JSON.stringify(body);
  if (json.length < MB) return body;
  return fileAnswer(gzipSync(json), { 'content-type': 'application/json; charset=utf-8', 'content-encoding': 'gzip' });
}

export const privacyRoutes = [
  route({
    name: 'listConsents',
    method: 'GET',
    path: '/members/{id}/consents',
    summary: 'List what a member has agreed to, newest first',
    roles: [...ADMINS, 'MEMBER'],
    params,
    response: z.object({ data: z.array(consentSchema) }),
    handle: async ({ store }, { params }) => ({ data: (await listConsents(store, params.id)).map(consentView) }),
  }),
  route({
    name: 'exportMember',
    method: 'GET',
    path: '/members/{id}/export',
    summary: 'Download all that is held on a member',
    roles: [...ADMINS, 'MEMBER'],
    params,
    response: exportSchema,
    async handle(context, { params }) {
      const { open, events, records, mailBlock } = await readHeld(context, params.id);
      const { account, facts } = open;
      return compressedIfLong({
        exportedAt: facts.now,
        club: context.tenant.name,
        note: STORED_AMOUNTS,
        member: memberView(context, { account, facts }),
        mailBlock: mailBlockView(mailBlock),
        consents: consentsIn(events).map(consentView),
        events: events.map(eventView),
        stored: Object.fromEntries(Map.groupBy(records, ({ kind }) => kind)),
      });
    },
  }),
  route({
    name: 'eraseMember',
    method: 'POST',
    path: '/members/{id}/erase',
    summary: 'Erase a member who has nothing live or owed. Numbered documents stay. It cannot be undone',
    roles: ADMINS,
    params,
    response: answerSchema('Erasure', () => ({
      erasedAt: timestamp(),
      finished: z.boolean().describe('False, with status 202, while the hourly sweep has the rest to do.'),
    })),
    otherStatus: 202,
    async handle(context, { params }) {
      const { at, finished } = await eraseMember(context, params.id);
      return withStatus(finished ? 200 : 202, { erasedAt: at, finished });
    },
  }),
];
