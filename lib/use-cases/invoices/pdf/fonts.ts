import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Font, GlyphRun } from 'fontkit';
import { lazy } from '../../../platform/lazy.ts';

/**
 * The first is for whatever it has: Latin, Greek, Cyrillic, Arabic and Hebrew. Each of the others is read only for a
 * document that has its script. The bundler ships these files beside the code.
 */
export const FONTS = [
  { from: 'dejavu-fonts-ttf', font: 'ttf/DejaVuSans.ttf', licence: 'LICENSE', script: /^/ },
  {
    from: '@embedpdf/fonts-sc',
    font: 'fonts/NotoSansHans-Regular.otf',
    licence: 'LICENSE',
    script: /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Bopomofo}\u3000\uFF00-\uFFEF]/u,
  },
  { from: '@embedpdf/fonts-kr', font: 'fonts/NotoSansKR-Regular.otf', licence: 'LICENSE', script: /\p{sc=Hangul}/u },
  {
    from: '@expo-google-fonts/noto-sans-devanagari',
    font: '400Regular/NotoSansDevanagari_400Regular.ttf',
    licence: 'LICENSE_FONT',
    script: /\p{sc=Devanagari}/u,
  },
  {
    from: '@expo-google-fonts/noto-sans-thai',
    font: '400Regular/NotoSansThai_400Regular.ttf',
    licence: 'LICENSE_FONT',
    script: /\p{sc=Thai}/u,
  },
];

/** Some of these packages export none of their files, so Node will not resolve them. */
export function fontPackageFile(from: string, file: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(from) ?? [];
  const path = folders.map((folder) => join(folder, from, file)).find(existsSync);
  if (!path) throw new Error(`${from}/${file} is not installed`);
  return path;
}

/** Latin letters and signs, which need no shaping. */
export const PLAIN = /^[ -\u024F\u20A0-\u20BF]*$/;

/** Shaping is most of the time that a document takes, and every renewal draws one. So plain text goes without it. */
function shapingOnlyWhereNeeded(font: Font): Font {
  const shape = font.layout.bind(font);
  font.layout = (text, features) => {
    if (typeof text !== 'string' || !PLAIN.test(text)) return shape(text, features as Record<string, boolean>);
    const glyphs = font.glyphsForString(text);
    const positions = glyphs.map(({ advanceWidth }) => ({
      xAdvance: advanceWidth,
      yAdvance: 0,
      xOffset: 0,
      yOffset: 0,
    }));
    return {
      glyphs,
      positions,
      // PDFKit scales the positions, and then asks for this.
      get advanceWidth() {
        return positions.reduce((all, { xAdvance }) => all + xAdvance, 0);
      },
    } as GlyphRun;
  };
  return font;
}

const loaders = FONTS.map(({ from, font, script }) => ({
  script,
  load: lazy(async () => {
    const { create } = await import('fontkit');
    return shapingOnlyWhereNeeded(create(await readFile(fontPackageFile(from, font))) as Font);
  }),
}));

/** The fonts that this text may need, in the order in which to try them. */
export const fontsFor = (text: string): Promise<Font[]> =>
  Promise.all(loaders.filter(({ script }) => script.test(text)).map(({ load }) => load()));
