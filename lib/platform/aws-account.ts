export interface AwsAccount {
  /** How many functions may run at once, of those that reserve nothing. */
  concurrency: number;
  /** How many of them Dues's workers take when every queue is full. */
  workerConcurrency: number;
  /** Who sends the sign-up codes. Null where sign-in is not the stack's own user pool. */
  signInMail: 'COGNITO' | 'SES' | null;
}

export type ReadAwsAccount = () => Promise<AwsAccount>;

interface Deployed {
  workerConcurrency: number;
  userPoolId: string | undefined;
}

export function createAwsAccountReader(config: object, deployed: () => Deployed): ReadAwsAccount {
  async function concurrency() {
    const { LambdaClient, GetAccountSettingsCommand } = await import('@aws-sdk/client-lambda');
    const { AccountLimit } = await new LambdaClient(config).send(new GetAccountSettingsCommand({}));
    return AccountLimit?.UnreservedConcurrentExecutions ?? 0;
  }

  async function signInMail(UserPoolId: string) {
    const { CognitoIdentityProviderClient: Client, DescribeUserPoolCommand } = await import(
      '@aws-sdk/client-cognito-identity-provider'
    );
    const { UserPool } = await new Client(config).send(new DescribeUserPoolCommand({ UserPoolId }));
    return UserPool?.EmailConfiguration?.EmailSendingAccount === 'DEVELOPER' ? 'SES' : 'COGNITO';
  }

  return async () => {
    const { workerConcurrency, userPoolId } = deployed();
    const [limit, sender] = await Promise.all([concurrency(), userPoolId ? signInMail(userPoolId) : null]);
    return { concurrency: limit, workerConcurrency, signInMail: sender };
  };
}
