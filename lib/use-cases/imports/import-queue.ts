import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';

export interface ImportMessage {
  tenantId: TenantId;
  importId: Id<'imp'>;
  /** Without one, the message begins the work and queues every chunk. */
  chunk?: number;
}

export const importQueue: Queue<ImportMessage> = { name: 'import', groupOf: ({ tenantId }) => tenantId };
