import bidiFactory from 'bidi-js';
import type { Font } from 'fontkit';
import { once } from '../../../platform/lazy.ts';
import { oneLine } from '../../../platform/text.ts';
import { PLAIN } from './fonts.ts';

// PDFKit sets a text in one font and one direction. A name may need several of each.

/** Letters of one font and direction. */
export interface Run {
  text: string;
  font: Font;
}

/** Its runs go from left to right. Its width is in ems. */
export interface SetLine {
  runs: (Run & { width: number })[];
  width: number;
}

/** Without them, a name such as "Sofia" is found when the file is searched. */
export const noLigatures = () => ({ liga: false });

const bidi = once(() => (bidiFactory as unknown as typeof bidiFactory.default)());
const graphemes = once(() => new Intl.Segmenter('en', { granularity: 'grapheme' }));
const lettersOf = (text: string) => [...graphemes().segment(text)];

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;

function fontOf(letter: string, fonts: Font[]): Font {
  const has = (font: Font) => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0);
  return fonts.find(has) ?? (fonts[0] as Font);
}

/** The font engine turns a run round if its script is written from the right, which is wrong for its digits. */
function forEngine(letters: string[], fromRight: boolean): string {
  const shown = fromRight ? letters.map((letter) => bidi().getMirroredCharacter(letter) ?? letter) : letters;
  const text = shown.join('');
  return RIGHT_TO_LEFT.test(text) === fromRight ? text : shown.toReversed().join('');
}

function runsOf(line: string, direction: 'ltr' | 'rtl', fonts: Font[]): Run[] {
  if (PLAIN.test(line)) return [{ text: line, font: fonts[0] as Font }];
  const embedding = bidi().getEmbeddingLevels(line, direction);
  const runs: { letters: string[]; font: Font; level: number; index: number }[] = [];
  for (const { segment, index } of lettersOf(line)) {
    const [font, level, last] = [fontOf(segment, fonts), embedding.levels[index] ?? 0, runs.at(-1)];
    if (last?.font === font && last.level === level) last.letters.push(segment);
    else runs.push({ letters: [segment], font, level, index });
  }
  const order = bidi().getReorderedIndices(line, embedding);
  return runs
    .toSorted((a, b) => order.indexOf(a.index) - order.indexOf(b.index))
    .map(({ letters, font, level }) => ({ text: forEngine(letters, level % 2 === 1), font }));
}

/** Breaks a text into lines no wider than `most` ems: between words, and within one that is too long for a line. */
export function typeset(source: string, most: number, fonts: Font[]): SetLine[] {
  const text = oneLine(source).normalize('NFC');
  const direction = !PLAIN.test(text) && bidi().getEmbeddingLevels(text).paragraphs[0]?.level === 1 ? 'rtl' : 'ltr';
  const set = (line: string): SetLine => {
    const runs = runsOf(line.trimEnd(), direction, fonts).map((run) => ({
      ...run,
      width: run.font.layout(run.text, noLigatures()).advanceWidth / run.font.unitsPerEm,
    }));
    return { runs, width: runs.reduce((all, { width }) => all + width, 0) };
  };
  const whole = set(text);
  if (whole.width <= most) return [whole];

  const fits = (line: string) => set(line).width <= most;
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (fits(word) ? word : lettersOf(word).map((one) => one.segment)));
  const lines = [''];
  for (const piece of pieces) {
    const longer = lines.at(-1) + piece;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map(set);
}
