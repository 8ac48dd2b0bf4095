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
 * An index that also names SequenceNumber, as in older data folders, makes its SQLite read the whole stream at each poll.
 */
export function indexStreamRecords(folder: string): void {
  const database = new DatabaseSync(join(folder, 'shared-local-instance.db'), { timeout: 10_000 });
  database.exec(`
    DROP INDEX IF EXISTS us_by_shard;
    DROP INDEX IF EXISTS us_by_stream;
    CREATE INDEX IF NOT EXISTS us_shard ON us (ShardID);
    CREATE INDEX IF NOT EXISTS us_stream ON us (StreamID);
    CREATE INDEX IF NOT EXISTS us_by_age ON us (CreationDateTime);
  `);
  database.close();
}
