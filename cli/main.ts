import { parseArgs } from 'node:util';
import { HELP } from './help.ts';
import { Failure } from './terminal.ts';

/** Each is loaded when it is asked for: `import` and `doctor` should not wait for the whole runtime. */
const commands = new Map<string, () => Promise<unknown>>([
  ['start', () => import('../infra/local/start.ts')],
  [
    'demo',
    () => {
      parseArgs({});
      return import('../infra/local/demo.ts');
    },
  ],
  ['import', async () => (await import('./import.ts')).importFile()],
  ['doctor', async () => (await import('./doctor.ts')).doctor()],
  ['rehearse', async () => (await import('./rehearse.ts')).rehearse()],
  ['rebuild-totals', async () => (await import('./rebuild-totals.ts')).rebuildTotals()],
]);

async function run(): Promise<unknown> {
  if (process.argv.some((word) => word === '--help' || word === '-h')) return console.log(HELP);
  // What is left are the command's own flags.
  const [name = 'help'] = process.argv.splice(2, 1);
  if (name === 'help') return console.log(HELP);
  const command = commands.get(name);
  if (!command) throw new Failure(`"${name}" is not a command. The commands are ${[...commands.keys()].join(', ')}.`);
  return command();
}

process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();

await run().catch((error: NodeJS.ErrnoException) => {
  if (error.code?.startsWith('ERR_PARSE_ARGS'))
    console.error(`${error.message.split(/\. |\n/)[0]}. Run "dues --help" to see the flags.`);
  else console.error(error instanceof Failure ? error.message : error);
  process.exitCode = 1;
});
