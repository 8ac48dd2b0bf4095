import { importedStatus } from '../../rules/subscriptions/carry-over.ts';
import { type Cell, isBlank, type Line } from './files/table.ts';
import type { Reading } from './line-reader.ts';
import { isLiveOn } from './membership.ts';
import type { PreparedRow } from './row.ts';
import { isGoingOn, knownStatus } from './statuses.ts';
import { warnerOf } from './warnings.ts';

/**
 * A club's own list often gives a status outside any column for it: in a heading over some rows, in brackets after a
 * name, or as a note. `rows` were read from `lines`, one each.
 */
export function warnOfRemarks({ today }: Reading, lines: Line[], rows: PreparedRow[]): void {
  let heading: Cell | undefined;
  for (const [n, { action, membership, profile, details, stated, warnings }] of rows.entries()) {
    const filled =
      warnings.some(({ cause }) => cause === 'NOT_A_MEMBER') && lines[n]?.cells.filter((cell) => !isBlank(cell));
    if (filled && filled.length === 1) heading = filled[0];
    if (action !== 'create' || !membership || stated?.status || !isLiveOn(membership, today)) continue;
    const [, bracketed] = /\((.+?)\)/.exec(`${profile.firstName} ${profile.lastName}`) ?? [];
    const meaning = [heading, bracketed, details.notes]
      .flatMap((remark) => (remark && knownStatus(remark)?.meaning) || [])
      .find((one) => (one === 'PAUSED' ? importedStatus(membership, today) !== one : !isGoingOn(one)));
    if (meaning)
      warnerOf(warnings)(
        'ASSUMED_STATUS',
        `A heading or a note says ${meaning}, which was not acted on. Put it in a column of statuses.`,
      );
  }
}
