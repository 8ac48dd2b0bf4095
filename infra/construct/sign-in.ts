import { RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import {
  AccountRecovery,
  CfnManagedLoginBranding,
  type CfnUserPool,
  FeaturePlan,
  ManagedLoginVersion,
  Mfa,
  OAuthScope,
  UserPool,
  type UserPoolClient,
} from 'aws-cdk-lib/aws-cognito';
import { Construct } from 'constructs';
import type { Issuer } from './props.ts';

/**
 * The Cognito user pool that stands in when no issuer is given. It says who people are, and grants nothing. How people
 * are named (`signInAliases`, `signInCaseSensitive`, attributes) must never change: that would need a new pool.
 */
export class SignIn extends Construct {
  readonly userPool: UserPool;
  readonly client: UserPoolClient;
  readonly issuer: Issuer;

  constructor(scope: Construct, id: string, appUrl: string, sesSender?: { from: string; sourceArn: string }) {
    super(scope, id);
    this.userPool = new UserPool(this, 'UserPool', {
      // The lowest plan that has managed login.
      featurePlan: FeaturePlan.ESSENTIALS,
      selfSignUpEnabled: true,
      signInAliases: { email: true },
      signInCaseSensitive: false,
      autoVerify: { email: true },
      // Roles follow the verified address, so a new one must not count before it is verified.
      keepOriginal: { email: true },
      accountRecovery: AccountRecovery.EMAIL_ONLY,
      // Managed login asks for a second factor that was enrolled through Cognito's API, but never offers to enrol one.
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
    // UserPoolEmail.withSES compares the address with its domain, and the address may be a parameter.
    if (sesSender)
      (this.userPool.node.defaultChild as CfnUserPool).emailConfiguration = {
        emailSendingAccount: 'DEVELOPER',
        ...sesSender,
      };
    Validations.of(this.userPool).acknowledge(
      {
        id: 'AwsSolutions-COG2',
        reason:
          'A pool can require a second factor only of everyone, members too. Pass an issuer to require it of staff.',
      },
      {
        id: 'AwsSolutions-COG8',
        reason: 'The Plus tier is billed for every member. Pass an issuer to use a pool that has it.',
      },
    );
    const domain = this.userPool.addDomain('Domain', {
      cognitoDomain: { domainPrefix: `dues-${Stack.of(this).account}-${this.node.addr.slice(-8)}` },
      managedLoginVersion: ManagedLoginVersion.NEWER_MANAGED_LOGIN,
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
    // Managed login shows no pages for a client that has no style.
    new CfnManagedLoginBranding(this, 'Style', {
      userPoolId: this.userPool.userPoolId,
      clientId,
      useCognitoProvidedValues: true,
    });
    this.issuer = {
      url,
      audience: [clientId],
      jwksUri: `${url}/.well-known/jwks.json`,
      tokenOrigin: domain.baseUrl(),
      logoutUrl: `${domain.baseUrl()}/logout?client_id=${clientId}&logout_uri=${appUrl}/`,
    };
  }
}
