import { api, call } from '../../api/client.ts';
import { ApiError } from '../../api/error.ts';
import type { Schemas } from '../../api/types.ts';

export type Preview = Schemas['ImportPreview'];
export type Import = Schemas['Import'];
export type Column = Preview['columns'][number];
export type StatusWord = Preview['statusWords'][number];
export type StatusMeaning = NonNullable<StatusWord['meaning']>;
export type Field = NonNullable<Column['field']>;

/** What the person has said about a file. Anything left out is worked out from the file. */
export interface Choices {
  columns: Record<string, Field | null>;
  statuses: Record<string, StatusMeaning>;
  dateOrder?: 'DMY' | 'MDY';
  decimalMark?: 'POINT' | 'COMMA';
  encoding?: string;
  sheet?: string;
}

const MOST_BYTES = 4 * 1024 * 1024;

function upload(file: File, { columns, statuses, ...choices }: Choices, dryRun: 'true' | 'false') {
  // The gateway would drop a much larger file without an answer that a browser can read.
  if (file.size > MOST_BYTES) throw new ApiError({ statusCode: 413, code: 'TOO_LARGE', message: '' });
  const values = JSON.stringify({ subscriptionStatus: statuses });
  const query = { ...choices, dryRun, columns: JSON.stringify(columns), values, fileName: file.name };
  return call(api.POST('/imports', { params: { query }, body: file }));
}

export const previewImport = async (file: File, choices: Choices) => (await upload(file, choices, 'true')) as Preview;
export const startImport = async (file: File, choices: Choices) => (await upload(file, choices, 'false')) as Import;

export const quotedIn = (message: string): string[] =>
  [...message.matchAll(/“(.*?)”/gs)].map(([, value = '']) => value);

/** A file with no column of names is refused, and the refusal lists its headers. */
export function columnsInRefusal(error: unknown): Column[] | undefined {
  if (!(error instanceof ApiError) || error.code !== 'NO_NAME_COLUMN') return undefined;
  return error.errors.map(({ field, message }) => ({
    header: field.slice('columns.'.length),
    field: (/^Read as (\w+)/.exec(message)?.[1] ?? null) as Field | null,
    samples: quotedIn(message),
  }));
}
