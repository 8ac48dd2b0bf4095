import * as z from 'zod';
import { MEMBER_STATUSES } from '../../lib/model/member.ts';
import { amount, date, email, id, text } from '../../lib/platform/http/fields.ts';
import { deskFields } from './desk-fields.ts';

/** A form's empty field means the same as null. */
const clearable = <Schema extends z.ZodType>(field: Schema) =>
  z
    .preprocess((value) => (typeof value === 'string' && value.trim() === '' ? null : value), field.nullable())
    .exactOptional();

/** A browser's form sends its line breaks as CRLF. */
const lines = (max: number) => text(1, max, { multiline: true }).overwrite((value) => value.replace(/\r\n?/g, '\n'));

const names = { firstName: text(1, 100), lastName: text(1, 100) };
const ownFields = {
  firstName: names.firstName.exactOptional(),
  lastName: names.lastName.exactOptional(),
  phone: clearable(text(1, 40)),
  address: clearable(lines(500)),
  dateOfBirth: clearable(date()),
  emergencyContact: clearable(lines(300)),
};
const profileFields = () => ({
  ...ownFields,
  email: clearable(email()),
  externalId: clearable(text(1, 100)),
  branchId: clearable(text(1, 100)),
  notes: clearable(lines(5000)),
  status: z.enum(MEMBER_STATUSES).exactOptional(),
  payerId: clearable(id('mem')).describe('The member whose card pays for this one. Null takes them out of the family.'),
});

const enrolmentFields = {
  membershipStartDate: date().optional(),
  membershipPriceAtPurchase: amount()
    .optional()
    .describe("Replaces the plan's price and discounts for the first period."),
  payment: z.enum(['OFFLINE', 'WAIVED']).optional().describe('OFFLINE unless given.'),
  ...deskFields,
  autoRenew: z.boolean().optional(),
  promoCode: text(1, 50).optional(),
  waiveJoiningFee: z.boolean().optional().describe('For admins.'),
};

const dryRun = z.boolean().optional().describe('Stores nothing. Answers with the quote and any likely duplicates.');

export const newMemberBody = z.lazy(() =>
  z
    .strictObject({ ...profileFields(), ...names, membershipPlanId: id('plan').nullish(), ...enrolmentFields, dryRun })
    .refine((body) => body.membershipPlanId || Object.keys(enrolmentFields).every((field) => !(field in body)), {
      path: ['membershipPlanId'],
      message: `is required with any of ${Object.keys(enrolmentFields).join(', ')}`,
      when: ({ value }) => typeof value === 'object' && value !== null,
    })
    .meta({ examples: [{ firstName: 'Sample', lastName: 'Member', email: 'member@example.com' }] }),
);

export const memberEditBody = z.lazy(() =>
  z
    .strictObject({
      ...profileFields(),
      membershipStartDate: date().optional(),
      membershipEndDate: date().optional(),
      membershipPlanId: z
        .never({ error: 'cannot be edited here. Use POST /members/{id}/membership/change-plan.' })
        .optional(),
    })
    .meta({ examples: [{ phone: '+1 202 555 0100', branchId: null }] }),
);

export const ownEditBody = z.lazy(() => z.strictObject(ownFields).meta({ examples: [{ phone: '+1 202 555 0100' }] }));

export const newDependantBody = z.lazy(() =>
  z
    .strictObject({ ...ownFields, ...names, email: clearable(email()) })
    .meta({ examples: [{ firstName: 'Sample', lastName: 'Child', dateOfBirth: '2018-05-04' }] }),
);
