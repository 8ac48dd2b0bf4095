import { foldCase } from './text.ts';

/** Letters that Unicode does not split into a base and an accent, and variants that people type alike. */
const plainForms: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  ə: 'e',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ς: 'σ',
  '’': "'",
};

/** The form in which text is searched: one case, no accents and single spaces. */
export function foldForSearch(text: string): string {
  const bare = foldCase(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
  return [...bare]
    .map((letter) => plainForms[letter] ?? letter)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
}
