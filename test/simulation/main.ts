import { parseArgs } from 'node:util';
import { guards, removeGuard } from './remove-guard.ts';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({
  options: {
    seed: text('1'),
    seeds: text('1'),
    members: text('25'),
    years: text('2'),
    without: text(undefined),
    show: text(undefined),
    mirror: { type: 'boolean' },
  },
});
const [firstSeed, seeds, members, years] = ['seed', 'seeds', 'members', 'years'].map((name) => {
  if (Number(values[name]) > 0) return Number(values[name]);
  throw new Error(`--${name} must be a number above 0`);
});

process.env.AWS_EC2_METADATA_DISABLED = 'true';
if (values.without) removeGuard(values.without);
// The product is loaded only now, after any guard has been marked for removal.
const { simulate } = await import('./simulate.ts');
const dynamo = values.mirror ? await (await import('../../infra/local/dynamo.ts')).startDynamo(null) : undefined;

const totals = { 'member-years': 0 };
for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
  const { problems, counts, memberYears, endedOn } = await simulate({
    seed,
    members,
    years,
    mirrorEndpoint: dynamo?.endpoint,
    show: values.show,
  });
  for (const [name, count] of Object.entries({ ...counts, 'member-years': memberYears }))
    totals[name] = (totals[name] ?? 0) + count;
  if (seeds > 1 && problems.length === 0)
    console.log(`Seed ${seed} held, over ${Math.floor(memberYears)} member-years.`);
  if (problems.length === 0) continue;
  process.exitCode = 1;
  console.log(
    `Seed ${seed} FAILED on ${endedOn}:\n${problems
      .slice(0, 20)
      .map((problem) => `  ${problem}`)
      .join('\n')}`,
  );
  console.log(
    `Replay it with: npm run simulate -- --seed ${seed} --members ${members} --years ${years}${values.without ? ` --without ${values.without}` : ''}`,
  );
  // Without a guard other checks may fail first. The run is looking for what the guard prevents.
  if (values.without && problems.some((problem) => guards[values.without].prevents.test(problem))) break;
}
await dynamo?.stop();
for (const [name, count] of Object.entries(totals).toSorted())
  console.log(`${String(Math.floor(count)).padStart(10)}  ${name}`);
console.log(process.exitCode ? 'Some checks failed.' : 'Every check held.');
