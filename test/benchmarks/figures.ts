export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** All of this process's threads, so that compiling and collecting garbage count too. */
export async function processorTimed(work) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export const ms = (value) =>
  value >= 10_000 ? `${(value / 1000).toFixed(0)} s` : `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const times = (ratio) => `${ratio.toFixed(2)}×`;

/** One line of the results, as a row of a Markdown table. */
export function row(work, measured, floor, result, target = '', holds = false) {
  const verdict = holds ? 'met' : '**missed**';
  console.log(`| ${work} | ${measured} | ${floor} | ${result} | ${target} | ${target === '' ? '' : verdict} |`);
}

export const ratioRow = (work, measured, floor, limit) =>
  row(work, ms(measured), ms(floor), times(measured / floor), `${limit}×`, measured / floor <= limit);
