import type { TenantId } from '../../platform/ids.ts';
import { readMailFeedback } from '../../platform/mail-feedback.ts';
import type { Queue } from '../../platform/queues.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { type MailBlock, mailBlocks } from '../../store/mail-block-items.ts';
import { Store } from '../../store/store.ts';

interface Report extends Pick<MailBlock, 'addressHash' | 'reason'> {
  tenantId: TenantId;
}

/** SES fills this queue, in its own format. */
export const feedbackQueue: Queue<Report | null> = { name: 'feedback', groupOf: (report) => report?.tenantId ?? '' };

/** Null when there is nothing to record. */
export function openFeedback(body: string): Report | null {
  const feedback = readMailFeedback(body);
  const { tenantId, addressHash } = feedback?.tags ?? {};
  if (!feedback || !tenantId || !addressHash) return null;
  return { tenantId: tenantId as TenantId, addressHash, reason: feedback.kind };
}

export async function recordFeedback(services: Services, report: Report | null): Promise<void> {
  if (!report) return;
  const { tenantId, addressHash, reason } = report;
  const store = new Store(services.table, tenantId);
  await retryOnConflict(async () => {
    const earlier = await store.get(mailBlocks, { addressHash });
    // A complaint is the person's own wish, so a later bounce does not hide it.
    if (earlier?.reason === reason || earlier?.reason === 'COMPLAINED') return;
    const version = earlier?.version ?? 0;
    await store.commit([put(mailBlocks, { kind: 'mailBlock', version, addressHash, reason, at: services.now() })]);
    services.log.info('An address gets no more mail', { reason });
  });
}
