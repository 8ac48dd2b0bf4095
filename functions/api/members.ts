import * as z from 'zod';
import { ROLES } from '../../lib/model/people.ts';
import { id } from '../../lib/platform/http/fields.ts';
import { isDesk } from '../../lib/use-cases/access/desk-limits.ts';
import { FRONT_DESK, ownMemberId } from '../../lib/use-cases/access/permit.ts';
import { createMember, previewMember } from '../../lib/use-cases/members/create-member.ts';
import { editMember } from '../../lib/use-cases/members/edit-member.ts';
import { route } from '../wiring/route.ts';
import { enrolmentPreview, enrolmentPreviewSchema } from './enrolment-preview.ts';
import { memberEditBody, newMemberBody, ownEditBody } from './member-input.ts';
import { memberListRoutes } from './member-lists.ts';
import { memberSchema, memberView } from './member-schemas.ts';

export const memberRoutes = [
  ...memberListRoutes,
  route({
    name: 'createMember',
    method: 'POST',
    path: '/members',
    summary: 'Create a member, and enrol them if a plan is named',
    roles: FRONT_DESK,
    body: newMemberBody,
    response: memberSchema,
    dryRunResponse: enrolmentPreviewSchema,
    status: 201,
    async handle(context, { body }) {
      const {
        membershipPlanId: planId,
        membershipStartDate: startDate,
        membershipPriceAtPurchase: price,
        payment = 'OFFLINE',
        autoRenew,
        promoCode,
        dryRun,
        offlineMethod,
        reference,
        waiveJoiningFee,
        ...profile
      } = body;
      const paying = { payment, promoCode, offlineMethod, reference, waiveJoiningFee, asDesk: isDesk(context) };
      const enrolment = planId ? { planId, startDate, price, autoRenew, ...paying } : null;
      if (dryRun) return enrolmentPreview(await previewMember(context, profile, enrolment));
      return memberView(context, await createMember(context, profile, enrolment));
    },
  }),
  route({
    name: 'editMember',
    method: 'PATCH',
    path: '/members/{id}',
    summary: "Edit or archive a member, or correct their membership's dates",
    roles: FRONT_DESK,
    params: z.object({ id: id('mem') }),
    body: memberEditBody,
    response: memberSchema,
    async handle(context, { params, body: { membershipStartDate: start, membershipEndDate: end, ...profile } }) {
      return memberView(
        context,
        await editMember(context, params.id, profile, { start, end }, { keepsEmail: isDesk(context) }),
      );
    },
  }),
  route({
    name: 'editMe',
    method: 'PATCH',
    path: '/me',
    summary: "Edit the caller's own name, phone, address, date of birth and emergency contact",
    roles: ['MEMBER'],
    dependants: true,
    body: ownEditBody,
    response: z.object({ role: z.enum(ROLES), member: memberSchema }),
    handle: async (context, { body }) => ({
      role: context.caller.staffRole ?? ('MEMBER' as const),
      member: memberView(context, await editMember(context, ownMemberId(context.caller), body)),
    }),
  }),
];
