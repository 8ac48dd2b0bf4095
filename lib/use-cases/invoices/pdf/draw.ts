import { buffer } from 'node:stream/consumers';
import type { Font } from 'fontkit';
import { oneLine } from '../../../platform/text.ts';
import { fontsFor } from './fonts.ts';
import type { Row, Sheet } from './sheet.ts';
import { noLigatures, typeset } from './typeset.ts';

type Pdf = PDFKit.PDFDocument & { fonts: Font[] };

// In points, on A4.
const LEFT = 56;
const RIGHT = 539;
const MIDDLE = 290;
const PADDING = 10;
const AMOUNT_WIDTH = 140;
const LINE_HEIGHT = 1.42;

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

const nameOf = ({ postscriptName }: Font) => postscriptName ?? '';

/** Writes cells side by side, each wrapping in its own width, and moves below the tallest. */
function write(pdf: Pdf, cells: Cell[], { padding = 0, fill = '' } = {}): void {
  const set = cells.map((cell) => ({
    ...cell,
    lines: typeset(cell.text, (cell.to - cell.from) / cell.style.size, pdf.fonts),
  }));
  const height = Math.max(...set.map(({ lines, style }) => lines.length * style.size * LINE_HEIGHT)) + 2 * padding;
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
  const top = pdf.y;
  const left = (cells[0]?.from ?? LEFT) - PADDING;
  if (fill) pdf.roundedRect(left, top, RIGHT - left, height - 2, 4).fill(fill);
  for (const { lines, from, to, style, align } of set) {
    pdf.fontSize(style.size).fillColor(style.colour);
    for (const [n, { runs, width }] of lines.entries()) {
      const baseline = top + padding + style.size * (0.93 + n * LINE_HEIGHT);
      let x = align === 'right' ? to - width * style.size : from;
      for (const run of runs) {
        const features = noLigatures() as unknown as PDFKit.Mixins.OpenTypeFeatures[];
        pdf.font(nameOf(run.font)).text(run.text, x, baseline, { lineBreak: false, baseline: 0, features });
        x += run.width * style.size;
      }
    }
  }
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

const compact = (details: string[]) => (details.length > 10 ? [details.join(', ')] : details);

function drawHead(pdf: Pdf, { seller, buyer, title, status, facts }: Sheet): void {
  const left = (to: number, style: Style) => (text: string) => [{ text, from: LEFT, to, style }];
  const right = (text: string, style: Style): Cell[] => [{ text, from: 370, to: RIGHT, style, align: 'right' }];
  sideBySide(
    pdf,
    [left(350, { ...BODY, size: 16 })(seller.name), ...compact(seller.details).map(left(350, QUIET))],
    [right(title, { ...QUIET, size: 16 }), right(status, BODY)],
  );
  const edge = MIDDLE - PADDING;
  sideBySide(
    pdf,
    [left(edge, QUIET)(buyer.label), left(edge, NAME)(buyer.name), ...compact(buyer.details).map(left(edge, QUIET))],
    facts.map(([label, value]) => [
      { text: label, from: MIDDLE + PADDING, to: 400, style: QUIET },
      { text: value, from: 400, to: RIGHT, style: { ...BODY, size: QUIET.size }, align: 'right' },
    ]),
  );
}

function drawAmounts(pdf: Pdf, { columns, lines, beforeTotal, total, afterTotal }: Sheet): void {
  const row = ([label, value]: Row, from: number, style: Style, amountWidth = AMOUNT_WIDTH): Cell[] => [
    { text: label, from: from + PADDING, to: RIGHT - amountWidth - PADDING, style },
    { text: value, from: RIGHT - amountWidth - PADDING, to: RIGHT - PADDING, style, align: 'right' },
  ];
  const sums = MIDDLE - 60;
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
  for (const line of beforeTotal) write(pdf, row(line, sums, BODY, 100), { padding: 3 });
  pdf.y += 6;
  write(pdf, row(total, sums, LARGE, 170), { padding: 9, fill: '#F5F1E8' });
  pdf.y += 4;
  for (const line of afterTotal) write(pdf, row(line, sums, QUIET, 100), { padding: 3 });
}

export async function drawSheet(sheet: Sheet): Promise<Buffer> {
  const [{ default: PdfDocument }, fonts] = await Promise.all([import('pdfkit'), fontsFor(JSON.stringify(sheet))]);
  const document = new PdfDocument({
    size: 'A4',
    margin: LEFT,
    // An empty name keeps PDFKit from loading Helvetica, whose metrics are not in the bundle.
    font: '',
    lang: sheet.locale,
    info: { Title: sheet.name, Author: oneLine(sheet.seller.name), CreationDate: new Date(sheet.issuedAt) },
  });
  // PDFKit takes a font that is already parsed, which its types do not say.
  for (const font of fonts) document.registerFont(nameOf(font), font as unknown as Buffer);
  const pdf = Object.assign(document, { fonts });
  drawHead(pdf, sheet);
  drawAmounts(pdf, sheet);
  pdf.y = Math.max(pdf.y + 20, pdf.page.maxY() - 24);
  write(pdf, [{ text: sheet.reference, from: LEFT, to: RIGHT, style: { ...QUIET, size: 7.5 } }]);
  pdf.end();
  return buffer(pdf);
}
