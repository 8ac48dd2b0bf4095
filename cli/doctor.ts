import { parseArgs } from 'node:util';
import { OPERATOR_EMAIL } from '../infra/local/issuer.ts';
import type { Check } from '../lib/use-cases/doctor/check.ts';
import { checkGateway } from './check-gateway.ts';
import { connect, connectionFlags, readBase } from './connect.ts';
import { Failure, plain } from './terminal.ts';

export async function doctor(): Promise<void> {
  const flags = parseArgs({ options: connectionFlags }).values;
  const api = await connect(flags, OPERATOR_EMAIL);
  const { checks } = await api<{ checks?: Check[] }>('/doctor');
  if (!checks) throw new Failure('Something answered, but not as Dues does. Check --url.');
  checks.push(...(await checkGateway(readBase(flags).base)));

  const width = Math.max(...checks.map(({ name }) => name.length));
  for (const { status, name, message, advice } of checks) {
    console.log(plain(`${status}  ${name.padEnd(width)}  ${message}`));
    if (advice) console.log(plain(`      ${' '.repeat(width)}  ${advice}`));
  }
  const count = (wanted: Check['status']) => checks.filter(({ status }) => status === wanted).length;
  console.log(`\n${count('PASS')} passed, ${count('WARN')} warned, ${count('FAIL')} failed.`);
  if (count('FAIL') > 0) process.exitCode = 1;
}
