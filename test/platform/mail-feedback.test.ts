import { expect, test } from 'vitest';
import { readMailFeedback } from '../../lib/platform/mail-feedback.ts';

const mail = { tags: { tenantId: ['sample-gym'] } };

test.each([
  [{ bounce: { bounceType: 'Permanent' } }, 'BOUNCED'],
  [{ bounce: { bounceType: 'Transient' } }, undefined],
  [{ bounce: { bounceType: 'Undetermined' } }, undefined],
  [{ complaint: { complaintFeedbackType: 'abuse' } }, 'COMPLAINED'],
  [{ complaint: { complaintFeedbackType: null } }, 'COMPLAINED'],
  [{ complaint: { complaintFeedbackType: 'not-spam' } }, undefined],
  [{ delivery: {} }, undefined],
])('%j is read as %s', (event, kind) => {
  expect(readMailFeedback(JSON.stringify({ ...event, mail }))?.kind).toBe(kind);
});

test("SES's trial of the topic is passed over", () => {
  expect(readMailFeedback('Successfully validated SNS topic for Amazon SES event publishing.')).toBeNull();
});
