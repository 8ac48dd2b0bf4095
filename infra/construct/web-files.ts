import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Stack, Validations } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, CacheControl, Source } from 'aws-cdk-lib/aws-s3-deployment';
import { Construct } from 'constructs';
import { API_PREFIX } from '../../functions/wiring/definition.ts';
import { buildWeb } from '../web-build.ts';
import type { Issuer } from './props.ts';

/** Builds the app and puts it in the bucket, with the `config.json` that tells it where to sign in. */
export class WebFiles extends Construct {
  constructor(scope: Construct, id: string, destinationBucket: IBucket, { url, audience, logoutUrl }: Issuer) {
    super(scope, id);
    const logGroup = new LogGroup(this, 'Logs', { retention: RetentionDays.THREE_MONTHS });
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    const built = mkdtempSync(join(tmpdir(), 'dues-web-'));
    if (Stack.of(this).bundlingRequired) buildWeb(built);
    else mkdirSync(join(built, 'assets'));

    // Nothing is pruned: a tab that was opened before a release still loads its own chunks.
    const common = { destinationBucket, role, logGroup, prune: false, memoryLimit: 512 };
    const assets = new BucketDeployment(this, 'Assets', {
      ...common,
      sources: [Source.asset(join(built, 'assets'))],
      destinationKeyPrefix: 'assets',
      cacheControl: [CacheControl.fromString('public, max-age=31536000, immutable')],
    });
    const config = { apiUrl: API_PREFIX, auth: { type: 'oidc', issuer: url, clientId: audience[0], logoutUrl } };
    const pages = new BucketDeployment(this, 'Pages', {
      ...common,
      sources: [Source.asset(built, { exclude: ['assets'] }), Source.jsonData('config.json', config)],
      cacheControl: [CacheControl.noCache()],
    });
    // The new page must not be served before the files that it names.
    pages.node.addDependency(assets);
    rmSync(built, { recursive: true });

    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "CDK's copier reads any object of CDK's asset bucket, and writes any object of the app's bucket.",
    });
    const copiers = Stack.of(this).node.children.filter(({ node }) =>
      node.id.startsWith('Custom::CDKBucketDeployment'),
    );
    for (const copier of copiers)
      Validations.of(copier).acknowledge({ id: 'AwsSolutions-L1', reason: "CDK chooses its copier's runtime." });
  }
}
