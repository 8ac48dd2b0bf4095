import { unzipSync } from 'fflate';
import { invalidField, Refusal } from '../../../platform/refusal.ts';
import { foldCase } from '../../../platform/text.ts';
import { currenciesMeantBy } from '../amounts.ts';
import { type Book, linesIn, tidyText } from './sheet.ts';
import {
  ambiguous,
  HEADER_WITHIN,
  isBlank,
  type Line,
  MOST_COLUMNS,
  MOST_UNPACKED_BYTES,
  quoted,
  tooLarge,
  unreadable,
} from './table.ts';
import { tagsOf } from './xml.ts';

const MOST_CELLS = 4_000_000;
const MOST_SHEETS = 100;

const isXml = (name: string) => /\.(xml|rels)$/.test(name);

/** Nothing is inflated until the stated sizes have passed, and no part is given more room than it stated. */
function unpack(bytes: Buffer): Record<string, Uint8Array> {
  let size = 0;
  unzipSync(bytes, {
    filter(part) {
      size += Math.max(part.size, part.originalSize);
      return false;
    },
  });
  if (size > MOST_UNPACKED_BYTES)
    throw tooLarge('The workbook unpacks to more than 32 MB, and would be smaller as CSV.');
  return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
}

function stringsIn(xml: string): string[] {
  const strings: string[] = [];
  let [text, isPhonetic] = ['', false];
  for (const tag of tagsOf(xml)) {
    if (tag.name === 'si') text = '';
    else if (tag.name === 'rPh' || tag.name === '/rPh') isPhonetic = tag.name === 'rPh';
    else if (tag.name === 't' && !isPhonetic) text += tag.text();
    else if (tag.name === '/si') strings.push(tidyText(text));
  }
  return strings;
}

const BUILT_IN_DATE = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

/** A currency is written as `[$€-407]`, `"£"`, `\€` or `$`. After an underscore it only leaves room. */
function formatOf(written: string): Book['formats'][number] {
  const code = written.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  const shown = written.replace(/\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|["\\]/g, '$1');
  return {
    isDate: /[dy]|mmm/i.test(code),
    digits: /^0+$/.test(code) ? code.length : 0,
    sign: shown.match(/[\p{L}\p{Sc}]+/gu)?.find((sign) => currenciesMeantBy(sign).length > 0),
  };
}

function formatsIn(xml: string): Book['formats'] {
  const own = new Map<string | undefined, Book['formats'][number]>();
  const formats: Book['formats'] = [];
  let isOfCells = false;
  for (const { name, attribute } of tagsOf(xml)) {
    if (name === 'cellXfs' || name === '/cellXfs') isOfCells = name === 'cellXfs';
    else if (name === 'numFmt' && !own.has(attribute('numFmtId'))) {
      own.set(attribute('numFmtId'), formatOf((attribute('formatCode') ?? '').slice(0, 255)));
    } else if (name === 'xf' && isOfCells) {
      const id = attribute('numFmtId');
      formats.push(own.get(id) ?? { isDate: BUILT_IN_DATE.test(id ?? ''), digits: 0 });
    }
  }
  return formats;
}

function sheetsIn(parts: Record<string, Uint8Array>): { name: string; lines: Line[] }[] {
  // Each part is read once, however many sheets point to it.
  function take(path = ''): string {
    const key = path.startsWith('/') ? path.slice(1) : `xl/${path}`;
    const text = new TextDecoder().decode(parts[key]);
    delete parts[key];
    return text;
  }
  const targets = new Map<string | undefined, string | undefined>();
  for (const { name, attribute } of tagsOf(take('_rels/workbook.xml.rels'))) {
    if (name !== 'Relationship') continue;
    targets.set(attribute('Id'), attribute('Target'));
    targets.set(attribute('Type')?.split('/').at(-1), attribute('Target'));
  }
  const book: Book = {
    strings: stringsIn(take(targets.get('sharedStrings') ?? 'sharedStrings.xml')),
    formats: formatsIn(take(targets.get('styles') ?? 'styles.xml')),
    from1904: false,
    cellsLeft: MOST_CELLS,
    textLeft: MOST_UNPACKED_BYTES,
  };
  const sheets = [];
  for (const { name, attribute } of tagsOf(take('workbook.xml'))) {
    if (name === 'workbookPr') book.from1904 ||= /^(1|true)$/.test(attribute('date1904') ?? '');
    if (name !== 'sheet') continue;
    if (sheets.length >= MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);
    sheets.push({ name: attribute('name') ?? '', lines: linesIn(take(targets.get(attribute('id'))), book) });
  }
  if (sheets.length === 0) throw new SyntaxError('The archive has no sheet');
  return sheets;
}

function sheetsOf(bytes: Buffer) {
  try {
    return sheetsIn(unpack(bytes));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw unreadable('The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.');
  }
}

/** Whether a sheet has two of another's headers in the same places, though its names are under one that is not known. */
function isLaidOutLike(lines: Line[], table: Line[], headerScore: (lines: Line[]) => number): boolean {
  const best = headerScore(table);
  const titles =
    table
      .slice(0, HEADER_WITHIN)
      .find((line) => headerScore([line]) === best)
      ?.cells.slice(0, MOST_COLUMNS) ?? [];
  return lines
    .slice(0, Math.min(HEADER_WITHIN, lines.length - 1))
    .some(({ cells }) => titles.filter((title, n) => !isBlank(title) && title === cells[n]).length > 1);
}

/** The chosen sheet, or else the one that has a header. */
export function readWorkbook(bytes: Buffer, chosen: string | undefined, headerScore: (lines: Line[]) => number) {
  const sheets = sheetsOf(bytes);
  const names = (some: typeof sheets) =>
    some
      .slice(0, 20)
      .map(({ name }) => quoted(name))
      .join(', ');
  if (chosen) {
    const sheet = sheets.find(({ name }) => foldCase(name) === foldCase(chosen));
    if (!sheet) throw invalidField('sheet', `sheet must be one of ${names(sheets)}`);
    return sheet.lines;
  }
  const known = sheets.filter(({ lines }) => lines.length > 1 && headerScore(lines) > 1);
  const [only, rival] = known;
  const tables =
    only && !rival ? sheets.filter((one) => one === only || isLaidOutLike(one.lines, only.lines, headerScore)) : known;
  if (tables.length > 1) throw ambiguous('sheet', `Several sheets list people. Set sheet to one of ${names(tables)}.`);
  return (tables[0] ?? sheets.find(({ lines }) => lines.length > 0))?.lines ?? [];
}
