import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { lazy } from '../../../platform/lazy.ts';

/** PDF's built-in fonts lack Turkish letters and the lira sign. The bundler ships these files beside the code. */
export const FONT_FILES = { font: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf', licence: 'dejavu-fonts-ttf/LICENSE' };

export const loadFont = lazy(() => readFile(createRequire(import.meta.url).resolve(FONT_FILES.font)));
