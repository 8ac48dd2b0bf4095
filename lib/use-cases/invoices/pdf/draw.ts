import { buffer } from 'node:stream/consumers';
import { oneLine } from '../../../platform/text.ts';
import { loadFont } from './font.ts';
import type { Row, Sheet } from './sheet.ts';

type Pdf = PDFKit.PDFDocument;

// In points, on A4.
const LEFT = 56;
const RIGHT = 539;
const MIDDLE = 290;
const PADDING = 10;
const AMOUNT_WIDTH = 140;

const BODY = { size: 9.5, colour: '#2F2A24' };
const QUIET = { size: 9, colour: '#6B5E4E' };
const NAME = { ...BODY, size: 11 };
const LARGE = { ...BODY, size: 12 };
type Style = typeof BODY;

interface Cell {
  text: string;
  from: number;
  to: number;
  style: Style;
  align?: 'right';
}

// Without ligatures, a name such as "Sofia" is found when the file is searched.
const NO_LIGATURES = { liga: false } as unknown as PDFKit.Mixins.OpenTypeFeatures[];

const optionsOf = ({ from, to, align }: Cell) => ({ width: to - from, align, lineGap: 2.5, features: NO_LIGATURES });
const printable = ({ text }: Cell) => oneLine(text).normalize('NFC');

/** Writes cells side by side, each wrapping in its own width, and moves below the tallest. */
function write(pdf: Pdf, cells: Cell[], { padding = 0, fill = '' } = {}): void {
  const heights = cells.map((cell) => pdf.fontSize(cell.style.size).heightOfString(printable(cell), optionsOf(cell)));
  const height = Math.max(...heights) + 2 * padding;
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
  const top = pdf.y;
  const left = (cells[0]?.from ?? LEFT) - PADDING;
  if (fill) pdf.roundedRect(left, top, RIGHT - left, height - 2, 4).fill(fill);
  for (const cell of cells)
    pdf
      .fontSize(cell.style.size)
      .fillColor(cell.style.colour)
      .text(printable(cell), cell.from, top + padding, optionsOf(cell));
  pdf.y = top + height;
}

/** Columns that start level. They are short enough never to leave the first page. */
function sideBySide(pdf: Pdf, ...columns: Cell[][][]): void {
  const top = pdf.y;
  const bottoms = columns.map((rows) => {
    pdf.y = top;
    for (const cells of rows) write(pdf, cells, { padding: 1 });
    return pdf.y;
  });
  pdf.y = Math.max(...bottoms) + 30;
}

function drawHead(pdf: Pdf, { seller, buyer, title, status, facts }: Sheet): void {
  const left = (to: number, style: Style) => (text: string) => [{ text, from: LEFT, to, style }];
  const right = (text: string, style: Style): Cell[] => [{ text, from: 370, to: RIGHT, style, align: 'right' }];
  const details = seller.details.length > 10 ? [seller.details.join(', ')] : seller.details;
  sideBySide(
    pdf,
    [left(350, { ...BODY, size: 16 })(seller.name), ...details.map(left(350, QUIET))],
    [right(title, { ...QUIET, size: 16 }), right(status, BODY)],
  );
  const edge = MIDDLE - PADDING;
  sideBySide(
    pdf,
    [left(edge, QUIET)(buyer.label), left(edge, NAME)(buyer.name), ...buyer.details.map(left(edge, QUIET))],
    facts.map(([label, value]) => [
      { text: label, from: MIDDLE + PADDING, to: 410, style: QUIET },
      { text: value, from: 410, to: RIGHT, style: { ...BODY, size: QUIET.size }, align: 'right' },
    ]),
  );
}

function drawAmounts(pdf: Pdf, { columns, lines, total, afterTotal }: Sheet): void {
  const row = ([label, value]: Row, from: number, style: Style, amountWidth = AMOUNT_WIDTH): Cell[] => [
    { text: label, from: from + PADDING, to: RIGHT - amountWidth - PADDING, style },
    { text: value, from: RIGHT - amountWidth - PADDING, to: RIGHT - PADDING, style, align: 'right' },
  ];
  write(pdf, row(columns, LEFT, QUIET), { padding: 8, fill: '#F5F1E8' });
  for (const line of lines) {
    write(pdf, row(line, LEFT, BODY), { padding: 8 });
    pdf
      .moveTo(LEFT, pdf.y - 1)
      .lineTo(RIGHT, pdf.y - 1)
      .lineWidth(0.5)
      .stroke('#DDD5C7');
  }
  pdf.y += 12;
  write(pdf, row(total, MIDDLE, LARGE, 170), { padding: 9, fill: '#F5F1E8' });
  pdf.y += 4;
  for (const line of afterTotal) write(pdf, row(line, MIDDLE, QUIET, 85), { padding: 3 });
}

export async function drawSheet(sheet: Sheet): Promise<Buffer> {
  const [{ default: PdfDocument }, font] = await Promise.all([import('pdfkit'), loadFont()]);
  const pdf = new PdfDocument({
    size: 'A4',
    margin: LEFT,
    // An empty name keeps PDFKit from loading Helvetica, whose metrics are not in the bundle.
    font: '',
    lang: sheet.locale,
    info: { Title: sheet.title, Author: oneLine(sheet.seller.name), CreationDate: new Date(sheet.issuedAt) },
  }).font(font);
  drawHead(pdf, sheet);
  drawAmounts(pdf, sheet);
  pdf.y = Math.max(pdf.y + 20, pdf.page.maxY() - 24);
  write(pdf, [{ text: sheet.reference, from: LEFT, to: RIGHT, style: { ...QUIET, size: 7.5 } }]);
  pdf.end();
  return buffer(pdf);
}
