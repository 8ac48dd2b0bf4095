import { AsyncLocalStorage } from 'node:async_hooks';

/** Ids, codes and counts. Never tokens, secrets, names or addresses. */
export type LogFields = Record<string, string | number | boolean | null | undefined>;

export type MetricName =
  | 'Payments'
  | 'Declines'
  | 'UnknownForADay'
  | 'OverdueMembers'
  | 'Differences'
  | 'LedgerBreaches'
  | 'StripeSetupBroken'
  | 'MailsRejected'
  | 'MailsHeld'
  | 'RenewalSweeps'
  | 'CancellationSweeps'
  | 'Reconciliations';

export interface Log {
  info(message: string, fields?: LogFields): void;
  error(message: string, error: unknown, fields?: LogFields): void;
  count(metric: MetricName, value?: number): void;
}

export const METRIC_NAMESPACE = 'Dues';

const ambient = new AsyncLocalStorage<LogFields>();

/** Adds fields, such as the request id, to every line logged during `work`. */
export const withLogFields = <T>(fields: LogFields, work: () => T): T =>
  ambient.run({ ...ambient.getStore(), ...fields }, work);

/** Adds what is learnt on the way, such as the tenant, to the rest of the lines of the work that is running. */
export const addLogFields = (fields: LogFields): void => void Object.assign(ambient.getStore() ?? {}, fields);

/** Vendors quote addresses, the names before them, and keys in their error messages. */
const redact = (text: string) =>
  text
    .replace(/("[^"\n]{0,200}" ?<)?[^\s<>"'/]+@[\w-]+(\.[\w-]+)+>?/g, '[email]')
    .replace(/\b(sk|rk|whsec)_[\w*]+|\bdues_[\w-]+_[0-9a-f]{64}|\beyJ[\w-]+\.[\w.-]+/g, '[secret]');

/** JSON lines, with metrics in CloudWatch's embedded format. Powertools would add a third to each bundle's load time. */
export function createLog(deployment: string, write: (line: Record<string, unknown>) => void): Log {
  return {
    info: (message, fields) => write({ level: 'INFO', message, ...ambient.getStore(), ...fields }),
    error(message, error, fields) {
      const cause = redact(error instanceof Error ? (error.stack ?? error.message) : String(error));
      write({ level: 'ERROR', message, ...ambient.getStore(), ...fields, cause });
    },
    count(metric, value = 1) {
      const definition = { Namespace: METRIC_NAMESPACE, Dimensions: [['Deployment']], Metrics: [{ Name: metric }] };
      write({
        ...ambient.getStore(),
        _aws: { Timestamp: Date.now(), CloudWatchMetrics: [definition] },
        Deployment: deployment,
        [metric]: value,
      });
    },
  };
}
