import { runInNewContext } from 'node:vm';
import { Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { CachePolicy, OriginRequestPolicy } from 'aws-cdk-lib/aws-cloudfront';
import { expect, test } from 'vitest';
import { WebApp } from '../../infra/construct/web-app.ts';

const stack = new Stack();
new WebApp(stack, 'Web', { api: new HttpApi(stack, 'Api'), contentSecurityPolicy: "default-src 'none'" });
const template = Template.fromStack(stack);
const only = (type) => Object.values(template.findResources(`AWS::CloudFront::${type}`))[0].Properties;

test("the API's requests and errors pass through CloudFront untouched", () => {
  const { CacheBehaviors, CustomErrorResponses } = only('Distribution').DistributionConfig;
  expect(CacheBehaviors).toMatchObject([
    {
      PathPattern: '/api/*',
      AllowedMethods: expect.arrayContaining(['POST', 'PUT', 'PATCH', 'DELETE']),
      CachePolicyId: CachePolicy.CACHING_DISABLED.cachePolicyId,
      OriginRequestPolicyId: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER.originRequestPolicyId,
    },
  ]);
  expect(CacheBehaviors[0].FunctionAssociations).toBeUndefined();
  expect(CustomErrorResponses).toBeUndefined();
});

test("CloudFront's account-wide names differ from Region to Region", () => {
  const names = [
    only('ResponseHeadersPolicy').ResponseHeadersPolicyConfig.Name,
    only('OriginAccessControl').OriginAccessControlConfig.Name,
    only('Function').Name,
  ];
  for (const name of names) expect(JSON.stringify(name)).toContain('AWS::Region');
});

test.each([
  ['/', '/index.html'],
  ['/callback', '/index.html'],
  ['/staff/members/mem_1', '/index.html'],
  ['/config.json', '/config.json'],
  ['/assets/body-1a2b.woff2', '/assets/body-1a2b.woff2'],
])('%s is served from %s', (uri, file) => {
  const { FunctionCode } = only('Function');
  expect(runInNewContext(`${FunctionCode}; handler(event).uri`, { event: { request: { uri } } })).toBe(file);
});
