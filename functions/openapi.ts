import { readFile } from 'node:fs/promises';
import { DOCUMENT_FILE, openApiFunction } from './openapi/serve-document.ts';
import { deployed } from './wiring/deployed.ts';

/** The bundler writes the document beside this file, so the function loads no other route. */
export const handler = deployed(openApiFunction(() => readFile(new URL(DOCUMENT_FILE, import.meta.url), 'utf8')));
