import { RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { AccountRecovery, Mfa, OAuthScope, UserPool, type UserPoolClient } from 'aws-cdk-lib/aws-cognito';
import { Construct } from 'constructs';
import type { Issuer } from './props.ts';

/** The Cognito user pool that stands in when no issuer is given. It says who people are, and grants nothing. */
export class SignIn extends Construct {
  readonly userPool: UserPool;
  readonly client: UserPoolClient;
  readonly issuer: Issuer;

  constructor(scope: Construct, id: string, appUrl: string) {
    super(scope, id);
    this.userPool = new UserPool(this, 'UserPool', {
      selfSignUpEnabled: true,
      signInAliases: { email: true },
      signInCaseSensitive: false,
      autoVerify: { email: true },
      // Roles follow the verified address, so a new one must not count before it is verified.
      keepOriginal: { email: true },
      accountRecovery: AccountRecovery.EMAIL_ONLY,
      mfa: Mfa.OPTIONAL,
      mfaSecondFactor: { otp: true, sms: false },
      passwordPolicy: {
        minLength: 12,
        requireDigits: true,
        requireLowercase: true,
        requireUppercase: true,
        requireSymbols: true,
      },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });
    Validations.of(this.userPool).acknowledge(
      { id: 'AwsSolutions-COG2', reason: 'MFA is offered, not required: members sign in a few times a year.' },
      {
        id: 'AwsSolutions-COG8',
        reason: 'The Plus tier is billed for every member. Pass an issuer to use a pool that has it.',
      },
    );
    const domain = this.userPool.addDomain('Domain', {
      cognitoDomain: { domainPrefix: `dues-${Stack.of(this).account}-${this.node.addr.slice(-8)}` },
    });
    this.client = this.userPool.addClient('Web', {
      authFlows: { userSrp: true },
      preventUserExistenceErrors: true,
      oAuth: {
        flows: { authorizationCodeGrant: true },
        scopes: [OAuthScope.OPENID, OAuthScope.EMAIL],
        callbackUrls: [`${appUrl}/callback`],
        logoutUrls: [`${appUrl}/`],
      },
    });
    const url = this.userPool.userPoolProviderUrl;
    const clientId = this.client.userPoolClientId;
    this.issuer = {
      url,
      audience: [clientId],
      jwksUri: `${url}/.well-known/jwks.json`,
      tokenOrigin: domain.baseUrl(),
      logoutUrl: `${domain.baseUrl()}/logout?client_id=${clientId}&logout_uri=${appUrl}/`,
    };
  }
}
