import type { AwsAccount, ReadAwsAccount } from '../../platform/aws-account.ts';
import { type Check, fail, pass, reasonOf, warn } from './check.ts';

/** For the door, the API, the sweeps and the stream, while every worker is busy. */
const ROOM_BESIDE_WORKERS = 20;

function checkConcurrency({ concurrency, workerConcurrency }: AwsAccount): Check {
  const message = `Lambda runs ${concurrency} functions at once, and the workers take up to ${workerConcurrency}.`;
  if (concurrency >= workerConcurrency + ROOM_BESIDE_WORKERS) return pass('lambda-concurrency', message);
  return (concurrency > workerConcurrency ? warn : fail)(
    'lambda-concurrency',
    `${message} Renewals can crowd out the door.`,
    `In Service Quotas, ask for 1,000 of Lambda's "Concurrent executions". Until then, a workerConcurrency of 2, the least, makes it rarer.`,
  );
}

const checkSignInMail = ({ signInMail }: AwsAccount): Check =>
  signInMail === 'COGNITO'
    ? warn(
        'sign-in-mail',
        "Cognito's own sender allows 50 mails a day, so the 51st member of a day cannot sign up.",
        'Once every ses check passes, set signInMail to "ses" and deploy.',
      )
    : pass('sign-in-mail', signInMail ? 'Sign-up codes go through SES.' : 'Sign-up codes are up to your own issuer.');

export const checkAws = (read: ReadAwsAccount): Promise<Check[]> =>
  read().then(
    (account) => [checkConcurrency(account), checkSignInMail(account)],
    (error) => [
      fail(
        'aws-account',
        `Lambda or Cognito could not be asked: ${reasonOf(error)}`,
        'Try again. If it is refused, see that no policy of your organisation denies that action.',
      ),
    ],
  );
