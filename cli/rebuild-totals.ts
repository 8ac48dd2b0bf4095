import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { connect, connectionFlags } from './connect.ts';

export async function rebuildTotals(): Promise<void> {
  const api = await connect(parseArgs({ options: connectionFlags }).values);
  await api('/reports/rebuild', { method: 'POST' });
  console.log('The rebuild has started. It carries on if you stop this command.');
  while ((await api<{ rebuilding: boolean }>('/reports/rebuild')).rebuilding) await setTimeout(1000);
  console.log('The totals are rebuilt.');
}
