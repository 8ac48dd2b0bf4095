import { Duration, Fn, Names, Stack, Validations } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import {
  AllowedMethods,
  CachePolicy,
  CfnOriginAccessControl,
  Distribution,
  Function as EdgeFunction,
  FunctionCode,
  FunctionEventType,
  FunctionRuntime,
  HeadersFrameOption,
  HeadersReferrerPolicy,
  OriginRequestPolicy,
  ResponseHeadersPolicy,
  ViewerProtocolPolicy,
} from 'aws-cdk-lib/aws-cloudfront';
import { HttpOrigin, S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { BlockPublicAccess, Bucket, BucketEncryption } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type { DuesProps } from './props.ts';

/**
 * A path without a file extension is one of the app's pages. CloudFront's error pages would do this too, but for every
 * origin, so that the API's 403 and 404 would arrive as HTML.
 */
const APP_ROUTES = `function handler(event) {
  var request = event.request;
  if (!/\\.[a-z0-9]+$/i.test(request.uri)) request.uri = '/index.html';
  return request;
}`;

/** CloudFront's names hold for the whole account, so the same stack in a second Region needs others. */
const regionalName = (scope: Construct) =>
  `${Names.uniqueResourceName(scope, { maxLength: 44 })}-${Stack.of(scope).region}`;

interface WebAppProps extends Pick<DuesProps, 'domain'> {
  api: HttpApi;
  contentSecurityPolicy: string;
}

/** One origin for the app and the API: a private bucket and the HTTP API, behind CloudFront. */
export class WebApp extends Construct {
  readonly bucket: Bucket;
  readonly distribution: Distribution;
  readonly url: string;

  constructor(scope: Construct, id: string, { api, domain, contentSecurityPolicy }: WebAppProps) {
    super(scope, id);
    this.bucket = new Bucket(this, 'Files', {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
    });
    Validations.of(this.bucket).acknowledge({
      id: 'AwsSolutions-S1',
      reason: "It holds the app's public files, and only CloudFront can read it.",
    });

    const responseHeadersPolicy = this.#securityHeaders(contentSecurityPolicy);
    const appRoutes = new EdgeFunction(this, 'AppRoutes', {
      runtime: FunctionRuntime.JS_2_0,
      code: FunctionCode.fromInline(APP_ROUTES),
    });
    this.distribution = new Distribution(this, 'Distribution', {
      ...(domain && { domainNames: [domain.name], certificate: domain.certificate }),
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(this.bucket),
        viewerProtocolPolicy: ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        functionAssociations: [{ function: appRoutes, eventType: FunctionEventType.VIEWER_REQUEST }],
        responseHeadersPolicy,
      },
      additionalBehaviors: {
        '/api/*': {
          origin: new HttpOrigin(Fn.select(2, Fn.split('/', api.apiEndpoint))),
          viewerProtocolPolicy: ViewerProtocolPolicy.HTTPS_ONLY,
          allowedMethods: AllowedMethods.ALLOW_ALL,
          cachePolicy: CachePolicy.CACHING_DISABLED,
          // Every header and the query go through. API Gateway finds the API by its own host name.
          originRequestPolicy: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
          responseHeadersPolicy,
        },
      },
    });
    for (const child of this.distribution.node.findAll())
      if (child instanceof CfnOriginAccessControl)
        child.addPropertyOverride('OriginAccessControlConfig.Name', regionalName(this));
    this.url = `https://${domain?.name ?? this.distribution.distributionDomainName}`;

    const exceptions = {
      CFR1: 'Members travel, and pay from wherever they are.',
      CFR2: 'A web ACL is billed monthly, and the API can be reached without CloudFront. Attach one to the distribution if you want it.',
      CFR3: "The API has its own access log. CloudFront's would also keep sign-in codes and searches for members' names.",
      ...(!domain && {
        CFR4: "CloudFront's own certificate allows no choice of TLS versions. Give a domain to get one.",
      }),
    };
    for (const [rule, reason] of Object.entries(exceptions))
      Validations.of(this.distribution).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }

  #securityHeaders(contentSecurityPolicy: string): ResponseHeadersPolicy {
    return new ResponseHeadersPolicy(this, 'Headers', {
      responseHeadersPolicyName: regionalName(this),
      securityHeadersBehavior: {
        contentSecurityPolicy: { contentSecurityPolicy, override: true },
        contentTypeOptions: { override: true },
        frameOptions: { frameOption: HeadersFrameOption.DENY, override: true },
        referrerPolicy: { referrerPolicy: HeadersReferrerPolicy.SAME_ORIGIN, override: true },
        strictTransportSecurity: { accessControlMaxAge: Duration.days(730), override: true },
      },
    });
  }
}
