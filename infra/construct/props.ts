import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { ITopic } from 'aws-cdk-lib/aws-sns';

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
    /** Set to false when the address or its domain is already verified in SES. */
    createIdentity?: boolean;
  };
  /** Any OpenID Connect issuer. Without it, a Cognito user pool is created. */
  issuer?: {
    url: string;
    /** The client ids whose ID tokens are accepted. */
    audience: string[];
    /** Found through the issuer's discovery document when absent. */
    jwksUri?: string;
  };
  /** Where members reach the web app. Links in mail and returns from Stripe lead there. */
  appUrl?: string;
  /** Where alarms are sent. A topic is created when absent. */
  alarmTopic?: ITopic;
}
