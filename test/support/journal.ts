import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { scratchFolder } from './npm-start.ts';

/** The whole journal under one header, fetched in parts of `limit` entries. */
export async function journalCsv(api, query = '', limit = 1000) {
  let [csv, path] = ['', `/exports/journal?limit=${limit}${query}`];
  while (path) {
    const { body, headers } = await api.send('GET', path);
    const part = Buffer.from(body).toString();
    csv += csv ? part.slice(part.indexOf('\n') + 1) : part;
    path = /<\/api\/v1(.+)>/.exec(headers.get('link') ?? '')?.[1];
  }
  return csv;
}

export const rowsOf = (csv) => parse(csv, { columns: true, bom: true });

/**
 * Each row is one posting of an hledger transaction, which is a document on a day. hledger refuses one that does not
 * balance. The answer asks it for the total of a query.
 */
export function inHledger(csv) {
  const transactions = Map.groupBy(rowsOf(csv), ({ date, document, memberId }) => `${date} ${document} ${memberId}`);
  const posting = ({ account, debit, credit, currency }) =>
    `    ${account}  ${Number(credit) ? `-${credit}` : debit} ${currency}\n`;
  const file = join(scratchFolder(), 'dues.journal');
  writeFileSync(file, [...transactions].map(([head, rows]) => `${head}\n${rows.map(posting).join('')}\n`).join(''));
  const hledger = (...args) => execFileSync('hledger', ['-f', file, ...args], { encoding: 'utf8' });
  hledger('check', 'ordereddates');
  return (...query) => Number.parseFloat(parse(hledger('balance', '-O', 'csv', ...query)).at(-1)[1]);
}
