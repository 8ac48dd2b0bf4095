import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';

/** For data that nobody keeps: in memory where the system offers it. */
export const scratchTableFolder = (): string =>
  mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'dues-'));

/**
 * DynamoDB Local looks through its stream records on every write and has no index on them, so it slows down with each
 * record that it holds. This adds the indexes to its file, once it has made that file and while it is idle.
 */
export function indexStreamRecords(folder: string): void {
  const database = new DatabaseSync(join(folder, 'shared-local-instance.db'), { timeout: 10_000 });
  database.exec(`
    CREATE INDEX IF NOT EXISTS us_by_shard ON us (ShardID, SequenceNumber);
    CREATE INDEX IF NOT EXISTS us_by_stream ON us (StreamID, SequenceNumber);
    CREATE INDEX IF NOT EXISTS us_by_age ON us (CreationDateTime);
  `);
  database.close();
}
