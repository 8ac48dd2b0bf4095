import { strToU8, zipSync } from 'fflate';
import { SYSTEM } from '../../../lib/model/actor.ts';
import { openTenant } from '../../../lib/store/context.ts';
import { prepareImport } from '../../../lib/use-cases/imports/prepare.ts';
import { startImport } from '../../../lib/use-cases/imports/start-import.ts';
import { everyPage } from '../../support/drive.ts';

export const TODAY = '2027-01-15T10:00:00Z';

export const send = (gym, file, query = {}) =>
  gym.owner.send('POST', `/imports?${new URLSearchParams(query)}`, file, {
    'content-type': 'application/octet-stream',
  });

export const preview = (gym, file, query = {}) =>
  gym.owner.post(`/imports?${new URLSearchParams({ dryRun: 'true', ...query })}`, file);

export async function runImport(dues, gym, file, query = {}) {
  const { id } = await gym.owner.post(`/imports?${new URLSearchParams(query)}`, file);
  await dues.settle();
  return gym.owner.get(`/imports/${id}`);
}

/** Stores an import and leaves its messages to the caller. Answers with its id. */
export async function startUnqueued(dues, gym, file) {
  const context = await openTenant({ ...dues.runtime.services, enqueue: async () => {} }, gym.id, SYSTEM);
  return (await startImport(context, await prepareImport(context, Buffer.from(file), {}), null)).id;
}

/** By last name. */
export const membersOf = async (gym) =>
  Object.fromEntries((await everyPage(gym.owner, '/members')).map((member) => [member.lastName, member]));

export const manyRows = (count) =>
  ['Id,Name,Email,Plan,Start,End,Price']
    .concat(
      Array.from(
        { length: count },
        (_, n) => `${n},Sample Row${n},row${n}@example.com,Basic,2026-06-01,2027-06-01,120`,
      ),
    )
    .join('\n');

export function inCodePage(text, encoding) {
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (letter) => letters.indexOf(letter));
}

/** A minimal xlsx. A Date becomes a serial number with a date format, as Excel stores it. */
export function workbook(sheets, extraParts = {}, afterRows = '') {
  const cell = (value, at) => {
    if (value instanceof Date) return `<c r="${at}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
    if (value.xml) return `<c r="${at}" ${value.xml}</c>`;
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, n) =>
    `<row r="${n + 1}">${cells.map((value, c) => cell(value, String.fromCharCode(65 + c) + (n + 1))).join('')}</row>`;
  const schema = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${schema}"><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="s${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => `<Relationship Id="s${n}" Type="${schema}/worksheet" Target="worksheets/sheet${n}.xml"/>`).join('')}<Relationship Id="t" Type="${schema}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${afterRows}</worksheet>`,
      ]),
    ),
    ...extraParts,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}

/** An import without the rows that only have warnings. */
export const withErrorsOnly = (job) => ({ ...job, rows: job.rows.filter(({ errors }) => errors.length > 0) });
