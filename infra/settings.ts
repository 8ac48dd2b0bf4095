import * as z from 'zod';

const text = z.string('must be text').min(1, 'must not be empty');
const list = z.union([z.array(text).min(1), text.transform((value) => value.split(','))], 'must be a list');
const whole = (least: number, most: number) => {
  const message = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number(message).int(message).min(least, message).max(most, message);
};

/** Each is also a name of CDK context, where every value is text. docs/deploying.md says what they mean. */
const schema = z
  .strictObject({
    operatorEmails: list,
    mailFrom: z.email('must be an email address'),
    mailDomain: text.regex(/^[a-z0-9-]+(\.[a-z0-9-]+)+$/, 'must be a domain in lower case, such as example.com'),
    createMailIdentity: z.union([z.boolean(), z.stringbool()], 'must be true or false'),
    signInMail: z.enum(['cognito', 'ses'], 'must be "cognito" or "ses"'),
    stripeSecretName: text,
    stripeParameterName: text,
    issuer: text,
    audience: list,
    jwksUri: text,
    tokenOrigin: text,
    logoutUrl: text,
    domainName: text,
    certificateArn: text,
    appUrl: text,
    requestsPerSecond: whole(1, 10_000),
    workerConcurrency: whole(2, 1000),
    charging: z.enum(['on', 'held'], 'must be "on" or "held"'),
    restoredStreamArn: text,
  })
  .partial();

export type Settings = z.input<typeof schema>;

export const SETTING_NAMES = schema.keyof().options;

/** An empty value takes a setting away, as `-c domainName=` does. */
export function parseSettings(given: object): z.output<typeof schema> {
  const present = Object.entries(given).filter(([, value]) => value !== undefined && value !== '');
  const { data, error } = schema.safeParse(Object.fromEntries(present));
  if (error) {
    const faults = error.issues.map((issue) =>
      issue.code === 'unrecognized_keys'
        ? `There is no setting "${issue.keys.join('" or "')}". The settings are ${SETTING_NAMES.join(', ')}.`
        : `The setting "${String(issue.path[0])}" ${issue.message}.`,
    );
    throw new Error(faults.join('\n'));
  }
  if (data.issuer && !data.audience) throw new Error('Give the setting "audience" together with "issuer".');
  if (!data.domainName !== !data.certificateArn)
    throw new Error('Give the settings "domainName" and "certificateArn" together.');
  return data;
}
