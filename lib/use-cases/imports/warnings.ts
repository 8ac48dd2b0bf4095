import type { Warning, WarningCause, WarningGroup } from '../../model/import.ts';
import type { Row } from './row.ts';

const REMEDIES: Record<WarningCause, string> = {
  UNREAD_COLUMN: 'Set columns to say what this column is, or map it to null if it does not matter.',
  ASSUMED_END: 'Add a column of paid-through dates, with "Never" for a membership that has no end.',
  ASSUMED_LENGTH: 'Create the plan first, or add a column with its length, such as "1 month".',
  ASSUMED_PRICE: 'Add a column with what each member pays, or price the plan before importing.',
  ASSUMED_STATUS: 'Correct the status or the dates, or set values to say what the word means.',
  CANCELLED_WITH_TIME_LEFT: 'To end their access at once, set values to read the word as SUSPENDED.',
  ASSUMED_FREEZE: 'After the import, resume each of these members on the right day.',
  DEBT_LEFT_BEHIND: 'Collect what they owe in the old system.',
  OTHER_PRICE: 'To keep their price, give them a plan name of their own in the file.',
  OTHER_LENGTH: 'If it is the same plan, correct the length in the file or leave that column out.',
  NO_PLAN: 'Add a column with each member’s plan, or set columns to say which one it is.',
  SECOND_ROW: 'Remove the row that is not wanted. If they are two people, give each a member number.',
  ASSUMED_NAME: 'Add the name to the file, or remove the row if it is nobody.',
  VALUE_LEFT_OUT: 'Correct the cell, or enter the value on the member’s page afterwards.',
  NOT_A_MEMBER: 'If it is a member, give the row an email or a plan.',
};

/** The field of the row's member that each cause puts in doubt, unless the warning names another. */
const DOUBTED: Record<WarningCause, string> = {
  UNREAD_COLUMN: 'membershipEndDate',
  ASSUMED_END: 'membershipEndDate',
  ASSUMED_LENGTH: 'planName',
  ASSUMED_PRICE: 'membershipPriceAtPurchase',
  ASSUMED_STATUS: 'subscriptionStatus',
  CANCELLED_WITH_TIME_LEFT: 'subscriptionStatus',
  ASSUMED_FREEZE: 'subscriptionStatus',
  DEBT_LEFT_BEHIND: 'subscriptionStatus',
  OTHER_PRICE: 'membershipPriceAtPurchase',
  OTHER_LENGTH: 'planName',
  NO_PLAN: 'planName',
  SECOND_ROW: 'planName',
  ASSUMED_NAME: 'firstName',
  VALUE_LEFT_OUT: 'notes',
  NOT_A_MEMBER: 'firstName',
};

export type Warn = (cause: WarningCause, message: string, about?: Partial<Pick<Warning, 'field' | 'column'>>) => void;

export const warnerOf =
  (warnings: Warning[]): Warn =>
  (cause, message, about) =>
    void warnings.push({ field: DOUBTED[cause], message, cause, ...about });

const LINES_SHOWN = 5;
const MOST_GROUPS = 50;

/** By cause, and for an unread column by column. Those that are likeliest to matter come first. */
export function groupWarnings(rows: Row[]): WarningGroup[] {
  const groups = new Map<string, WarningGroup & { lastLine: number }>();
  for (const { line, warnings } of rows) {
    for (const { cause, column = null, message } of warnings) {
      const key = `${cause} ${column}`;
      const group = groups.get(key) ?? {
        cause,
        column,
        count: 0,
        lines: [],
        example: message,
        remedy: REMEDIES[cause],
        lastLine: 0,
      };
      groups.set(key, group);
      if (group.lastLine === line) continue;
      if (group.count++ < LINES_SHOWN) group.lines.push(line);
      group.lastLine = line;
    }
  }
  const order = Object.keys(REMEDIES);
  const sorted = [...groups.values()].toSorted((a, b) => order.indexOf(a.cause) - order.indexOf(b.cause));
  return sorted.slice(-MOST_GROUPS).map(({ lastLine, ...group }) => group);
}
