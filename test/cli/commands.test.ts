import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { progressBar } from '../../cli/terminal.ts';
import { portOf, urlAt } from '../../infra/local/loopback.ts';
import { runDues } from './run-dues.ts';

async function serve(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return urlAt(portOf(server));
}

test('--help names every command', async () => {
  const { code, stdout } = await runDues(['start', '--help']);
  expect(code).toBe(0);
  expect(stdout.match(/^dues [\w-]+/gm)).toEqual([
    'dues start',
    'dues demo',
    'dues rehearse',
    'dues import',
    'dues doctor',
    'dues rebuild-totals',
  ]);
});

test.each([
  [['begin'], /"begin" is not a command/],
  [['doctor', '--colour'], /Unknown option '--colour'.*dues --help/],
  [['demo', '--port', '1'], /Unknown option '--port'/],
  [['import'], /Name one file/],
  [['import', 'absent.csv'], /Cannot read absent.csv: there is no such file/],
  [['import', 'docs'], /it is a folder/],
  [['doctor', '--url', 'nowhere'], /must start with https/],
])('dues %j fails in one line', async (words, message) => {
  const { code, stderr } = await runDues(words);
  expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
});

test('an address at which Dues does not answer is named', async () => {
  const silent = await serve((request) => request.destroy());
  const other = await serve((_, response) => response.end('<html>'));
  expect(await runDues(['doctor', '--url', silent])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Dues did not answer at ${silent}`),
  });
  expect(await runDues(['doctor', '--url', other])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not as Dues does'),
  });
});

test('progress is one bar on a terminal, and a line for each tenth elsewhere', () => {
  const written = (isTTY) => {
    let text = '';
    const bar = progressBar({ isTTY, write: (more) => (text += more) });
    for (const done of [0, 5, 100, 200]) bar.show({ done, total: 200 });
    bar.end();
    return text;
  };
  const half = `[${'#'.repeat(15)}${'-'.repeat(15)}] 50%  100/200 rows`;
  expect(written(true)).toMatch(/^(\r[^\r\n]+){4}\n$/);
  expect(written(true)).toContain(half);
  expect(written(false).split('\n')).toEqual([expect.stringMatching(/ 0%/), half, expect.stringMatching(/100%/), '']);
});
