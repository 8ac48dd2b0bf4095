import * as z from 'zod';
import { ADMISSIONS, type CheckIn, type CheckInReason, DENIALS, isAdmitted } from '../../lib/model/check-in.ts';
import { answerSchema, date, id, pageOf, pageQuery, pageView, timestamp } from '../../lib/platform/http/fields.ts';
import { invalidField } from '../../lib/platform/refusal.ts';
import { isDesk } from '../../lib/use-cases/access/desk-limits.ts';
import { FRONT_DESK, memberInView, STAFF } from '../../lib/use-cases/access/permit.ts';
import type { Named } from '../../lib/use-cases/accounts/list-records.ts';
import { listCheckIns } from '../../lib/use-cases/check-ins/list-check-ins.ts';
import { checkInMember, checkInPass, undo, type Verdict } from '../../lib/use-cases/check-ins/manage-check-ins.ts';
import { passOf } from '../../lib/use-cases/check-ins/passes.ts';
import { route } from '../wiring/route.ts';

const messages: Record<CheckInReason, string> = {
  MEMBERSHIP: 'The membership is valid.',
  LIMITED: 'The membership has run out or is unpaid, and is in its grace period.',
  PACK: 'One credit was taken from a pack.',
  OVERRIDE: 'Staff let them in.',
  OWING: 'A payment is overdue.',
  FROZEN: 'The membership is frozen.',
  NOT_STARTED: 'The membership or pack has not started yet.',
  EXPIRED: 'The membership has expired.',
  CANCELLED: 'The membership was cancelled.',
  NO_CREDIT: 'There is no class credit to use.',
  NO_MEMBERSHIP: 'They have no membership or pack.',
  UNKNOWN_PASS: 'This is not a pass of this club.',
  REPLACED_PASS: 'This pass has been replaced by a newer one.',
  FOREIGN_PASS: 'This pass is for another club.',
};

const checkInFields = () => ({
  id: id('vis'),
  memberId: id('mem').nullable().describe('Null for a pass that belongs to nobody here.'),
  memberName: z.string().nullable(),
  at: timestamp(),
  date: date().describe('The day at the club.'),
  admitted: z.boolean(),
  reason: z.enum([...ADMISSIONS, ...DENIALS]).describe('`LIMITED` admits with a warning.'),
  message: z.string().describe('The reason in English.'),
  subscriptionId: id('sub').nullable().describe('The subscription whose credit it spent.'),
});

const checkInView = ({ record, memberId, memberName }: Named<CheckIn>) => ({
  id: record.id,
  memberId,
  memberName,
  at: record.at,
  date: record.day,
  admitted: isAdmitted(record),
  reason: record.reason,
  message: messages[record.reason],
  subscriptionId: record.subscriptionId,
});

const verdictSchema = answerSchema('CheckInResult', () => ({
  ...checkInFields(),
  remainingCredits: z.number().nullable().describe('All that the member has, packs included. Null when unlimited.'),
  repeated: z.boolean().describe('It is the visit that began within the last hour.'),
}));

const verdictView = ({ remainingCredits, repeated, ...named }: Verdict) => ({
  ...checkInView(named),
  remainingCredits,
  repeated,
});

const ofPass = {
  path: '/members/{id}/pass',
  roles: [...FRONT_DESK, 'MEMBER' as const],
  params: z.object({ id: id('mem') }),
  response: answerSchema('Pass', () => ({ code: z.string().describe('Show it as a QR code.') })),
};

export const checkInRoutes = [
  route({
    name: 'checkIn',
    method: 'POST',
    path: '/check-ins',
    summary: 'Check a member in, by id or by pass. A refusal is recorded too, and answers with admitted false',
    roles: FRONT_DESK,
    body: z.strictObject({
      memberId: id('mem').optional(),
      // Whatever a scanner reads gets a recorded answer. The largest QR code holds 7,089 characters.
      pass: z.string().min(1).max(8000).optional(),
      spendCredit: z.boolean().optional().describe('It is a class, paid as a booking is.'),
      override: z.boolean().optional().describe('For admins: lets in a member who would be refused.'),
    }),
    example: { pass: 'DUES1A2B3C4D0123456789ABCDEF01234567' },
    response: verdictSchema,
    status: 201,
    async handle(context, { body: { memberId, pass, ...arrival } }) {
      if (memberId && !pass) return verdictView(await checkInMember(context, memberId, arrival));
      if (pass && !memberId) return verdictView(await checkInPass(context, pass, arrival));
      throw invalidField('memberId', 'memberId or pass is required, and not both');
    },
  }),
  route({
    name: 'listCheckIns',
    method: 'GET',
    path: '/check-ins',
    summary: "List a day's check-ins or a member's, newest first. With neither, today's",
    roles: [...STAFF, 'MEMBER'],
    query: z.strictObject({ ...pageQuery, date: date().optional(), memberId: id('mem').optional() }),
    response: pageOf(answerSchema('CheckIn', checkInFields)),
    async handle(context, { query }) {
      const filter = { memberId: memberInView(context, query.memberId), date: query.date };
      return pageView(await listCheckIns(context, filter, query), query, checkInView);
    },
  }),
  route({
    name: 'undoCheckIn',
    method: 'DELETE',
    path: '/check-ins/{id}',
    summary: 'Undo a check-in, and return its credit. The desk may do so only on its day',
    roles: FRONT_DESK,
    params: z.object({ id: id('vis') }),
    response: verdictSchema,
    handle: async (context, { params }) => verdictView(await undo(context, params.id, { onlyToday: isDesk(context) })),
  }),
  route({
    ...ofPass,
    name: 'getPass',
    method: 'GET',
    summary: "Read a member's pass, which checks in and does nothing else",
    handle: async (context, { params }) => ({ code: await passOf(context, params.id, { replace: false }) }),
  }),
  route({
    ...ofPass,
    name: 'replacePass',
    dependants: true,
    method: 'POST',
    summary: "Replace a member's pass. The old one is refused from now on",
    body: z.strictObject({}),
    answersWithSecret: true,
    handle: async (context, { params }) => ({ code: await passOf(context, params.id, { replace: true }) }),
  }),
];
