import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { functions } from '../../functions/manifest.ts';
import { built } from './built.ts';
import { median, ms, row, times } from './figures.ts';

/** They ask Stripe only about a plan's price, a card at enrolment, or a row that names a Stripe customer. */
const SELDOM_ASK_STRIPE = ['members-api', 'import-worker'];
/** These are no SDKs, so they count only among all that a function may need. */
const PDF_LIBRARIES = /pdf\/draw|node_modules\/(pdfkit|fontkit)\//;

/** What a function imports on first use: the SDKs of its usual request, and then the rest that it may need. */
function lazyParts({ name, needs: { stripe, sendsTo, mail } }) {
  const forStripe = stripe && /node_modules\/stripe\/|client-secrets-manager/;
  const seldom = SELDOM_ASK_STRIPE.includes(name);
  return [
    [!seldom && forStripe, sendsTo && /client-sqs/, mail && /client-ses/],
    [seldom && forStripe, (mail || name === 'invoice-pdf') && PDF_LIBRARIES, mail && /raw-mail/],
  ].map((patterns) => patterns.filter(Boolean));
}

/** The time to import each group of files, counted from the start of the first. */
function measure(groups) {
  const script = `const start = performance.now(), times = [];
    for (const files of ${JSON.stringify(groups)}) { for (const file of files) await import(file); times.push(performance.now() - start); }
    console.log(JSON.stringify(times));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

/** Times the import of each bundle in a new process. The runs take turns, so that a busy moment hits them all alike. */
export function loadTime(runCount) {
  const subjects = [{ name: 'floor', needs: {} }, ...functions].map((definition) => {
    const { folder, outputs } = built(definition.name);
    const chunksFor = (patterns) =>
      Object.entries(outputs)
        .filter(([, { entryPoint = '' }]) => patterns.some((pattern) => pattern.test(entryPoint)))
        .map(([path]) => join(folder, basename(path)));
    return {
      name: definition.name,
      groups: [[join(folder, 'index.mjs')], ...lazyParts(definition).map(chunksFor)],
      runs: [],
    };
  });
  for (let run = 0; run < runCount; run++) for (const { groups, runs } of subjects) runs.push(measure(groups));

  const timesOf = ({ groups, runs }) => groups.map((_, n) => median(runs.map((one) => one[n])));
  const [floor] = timesOf(subjects[0]);
  for (const subject of subjects.slice(1)) {
    const { name, groups } = subject;
    const [alone, usual, all] = timesOf(subject);
    const limit = name === 'door' ? 1.2 : 1.8;
    const others = [
      groups[1].length > 0 && `${times(alone / floor)} without them`,
      groups[2].length > 0 && `${times(all / floor)} with all that it may need`,
    ].filter(Boolean);
    row(
      `Loading \`${name}\`${groups[1].length > 0 ? ' and its usual SDKs' : ''}`,
      ms(usual),
      ms(floor),
      times(usual / floor) + (others.length > 0 ? ` (${others.join(', ')})` : ''),
      `${limit}×`,
      usual / floor <= limit,
    );
  }
}
