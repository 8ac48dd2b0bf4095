import type { ICertificate } from 'aws-cdk-lib/aws-certificatemanager';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { ITopic } from 'aws-cdk-lib/aws-sns';

export interface Issuer {
  url: string;
  /** The client ids whose ID tokens are accepted. The web app signs in with the first. */
  audience: string[];
  /** Found through the issuer's discovery document when absent. */
  jwksUri?: string;
  /** The origin of the token endpoint, when it is not the issuer's. The content security policy must name it. */
  tokenOrigin?: string;
  /** Where signing out leads, for an issuer whose discovery document does not say. */
  logoutUrl?: string;
}

export interface DuesProps {
  /** Verified addresses that may create tenants. */
  operatorEmails: string[];
  /**
   * Where the Stripe keys are kept, as `{"secretKey": "sk_…", "webhookSecrets": ["whsec_…"]}`: a secret, or the name of
   * an SSM SecureString. They are read at run time, and never appear in the template.
   */
  stripe: { secret: ISecret } | { parameterName: string };
  mail: {
    /** The address that all mail comes from. Each tenant's name and reply address go with it. */
    from: string;
    /** The domain of that address, or one above it. SES then signs mail with DKIM, without which much goes to spam. */
    domain?: string;
    /** Set to false when the address or its domain is already verified in SES. */
    createIdentity?: boolean;
  };
  /** Any OpenID Connect issuer. Without it, a Cognito user pool is created. */
  issuer?: Issuer;
  /**
   * Who sends the user pool's sign-up codes. Cognito's own sender, the default, allows 50 a day. Change to `ses` once the
   * sender is verified and the account has left SES's sandbox: Cognito refuses an identity that is not verified.
   */
  signInMail?: 'cognito' | 'ses';
  /** Your own name for the web app, with a certificate from us-east-1. Point its DNS record at the distribution. */
  domain?: { name: string; certificate: ICertificate };
  /** Where links in mail and returns from Stripe lead, when that is not the web app that this construct serves. */
  appUrl?: string;
  /** While it is `held`, Dues starts no payment and renews nobody. */
  charging?: 'on' | 'held';
  /** A table restored from a backup, to use instead of the construct's own. See docs/restoring.md before setting it. */
  restoredTable?: { streamArn: string };
  /** What each route of the API takes before it answers 429, with bursts of twice as many. Default 500. */
  requestsPerSecond?: number;
  /** Lowers how many copies of each queue's worker run at once, for an account with a low Lambda limit. At least 2. */
  workerConcurrency?: number;
  /** Where alarms are sent. A topic is created when absent. */
  alarmTopic?: ITopic;
}
