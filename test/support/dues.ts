import { randomUUID } from 'node:crypto';
import { DeleteTableCommand } from '@aws-sdk/client-dynamodb';
import { paginateScan } from '@aws-sdk/lib-dynamodb';
import { expect, inject, onTestFinished } from 'vitest';
import { startRuntime } from '../../infra/local/runtime.ts';
import { drive } from './drive.ts';

/**
 * The whole product in this process, with a table and a clock of its own. It stops when the test ends, and fails the
 * test if anything logged an error that `expectErrors` does not match.
 */
export async function startDues({
  now = '2027-01-31T10:00:00Z',
  expectErrors = /$^/,
  whenDone = onTestFinished,
  ...options
} = {}) {
  const logs = [];
  const table = { endpoint: inject('dynamoEndpoint'), name: `dues-${randomUUID()}` };
  const runtime = await startRuntime({
    table,
    port: 0,
    dataFolder: null,
    now: Date.parse(now),
    writeLog: (line) => logs.push(line),
    ...options,
  });
  const { client } = runtime.services.table;

  whenDone(async () => {
    await runtime.settle().finally(runtime.stop);
    await client.send(new DeleteTableCommand({ TableName: table.name }));
    expect(logs.filter(({ level, message }) => level === 'ERROR' && !expectErrors.test(message))).toEqual([]);
  });

  return {
    ...drive(runtime.url),
    runtime,
    logs,
    /** Every item in the table, for showing that something changed nothing. */
    async items() {
      await runtime.settle();
      const pages = await Array.fromAsync(paginateScan({ client }, { TableName: table.name }));
      return pages.flatMap(({ Items }) => Items);
    },
  };
}

/** A running product with one gym, which is where most tests start. `settings` are the tenant's. */
export async function startGym({ settings = {}, ...options } = {}) {
  const dues = await startDues(options);
  return { dues, gym: await dues.gym(settings) };
}
