import { NestedStack, Stack, Validations } from 'aws-cdk-lib';
import { AccessLogFormat } from 'aws-cdk-lib/aws-apigateway';
import {
  HttpApi,
  type HttpMethod,
  HttpRoute,
  HttpRouteKey,
  HttpStage,
  LogGroupLogDestination,
} from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import { ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { type ILogGroup, LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { DEFAULT_API_FUNCTION } from '../../functions/wiring/api-function.ts';
import { API_PREFIX } from '../../functions/wiring/definition.ts';
import type { Route } from '../../functions/wiring/route.ts';
import { FIRST_ROUTES } from './first-routes.ts';
import { constructId } from './names.ts';

/** An account's own limit, which a stage may not exceed. */
const LARGEST_BURST = 5000;

export function createHttpApi(scope: Construct, requestsPerSecond = 500): { api: HttpApi; accessLog: ILogGroup } {
  const httpApi = new HttpApi(scope, 'Api', { createDefaultStage: false });
  const logs = new LogGroup(scope, 'ApiAccessLog', { retention: RetentionDays.THREE_MONTHS });
  const fields = ['requestId', 'requestTime', 'routeKey', 'status', 'responseLatency', 'integrationErrorMessage'];
  new HttpStage(scope, 'ApiStage', {
    httpApi,
    autoDeploy: true,
    throttle: { rateLimit: requestsPerSecond, burstLimit: Math.min(2 * requestsPerSecond, LARGEST_BURST) },
    accessLogSettings: {
      destination: new LogGroupLogDestination(logs),
      format: AccessLogFormat.custom(
        JSON.stringify(Object.fromEntries(fields.map((field) => [field, `$context.${field}`]))),
      ),
    },
  });
  Validations.of(httpApi).acknowledge({
    id: 'AwsSolutions-APIG4',
    reason:
      "The functions authenticate: they take API keys and Stripe's signature as well as JWTs, and read roles from the table.",
  });
  return { api: httpApi, accessLog: logs };
}

/** The CDK's own permissions want a method and a path after the stage, and the default route has neither. */
class IntegrationWithoutPermission extends HttpLambdaIntegration {
  protected override completeBind(): void {}
}

/** What makes a route the same route to API Gateway. Its name and the names of its parameters do not count. */
const shapeOf = ({ method, path }: Route) => `${method} ${path.replace(/\{\w+\}/g, '{}')}`;

/** A stack holds 500 resources, so routes newer than the first release stand in a nested one. */
const laterRoutes = (httpApi: HttpApi): Construct =>
  httpApi.node.tryFindChild('LaterRoutes') ?? new NestedStack(httpApi, 'LaterRoutes');

export function addRoutes(httpApi: HttpApi, name: string, handler: IFunction, routes: Route[]): void {
  // One permission for each function, since one for each route would outgrow Lambda's policy size.
  handler.addPermission('Api', {
    principal: new ServicePrincipal('apigateway.amazonaws.com'),
    sourceArn: Stack.of(httpApi).formatArn({ service: 'execute-api', resource: httpApi.apiId, resourceName: '*/*' }),
  });
  const integration = new IntegrationWithoutPermission(constructId(name), handler);
  const add = (scope: Construct, id: string, { method, path }: Route) =>
    new HttpRoute(scope, id, {
      httpApi,
      integration,
      routeKey: HttpRouteKey.with(API_PREFIX + path, method as HttpMethod),
    });

  // The integration is made beside the first route that uses it, so the released ones go first.
  const byShape = new Map(routes.map((route) => [shapeOf(route), route]));
  for (const [shape, id] of Object.entries(FIRST_ROUTES)) {
    const route = byShape.get(shape);
    if (route) add(httpApi, id, route);
  }
  if (name === DEFAULT_API_FUNCTION)
    new HttpRoute(httpApi, 'NoSuchRoute', { httpApi, integration, routeKey: HttpRouteKey.DEFAULT });
  for (const [shape, route] of byShape)
    if (!(shape in FIRST_ROUTES)) add(laterRoutes(httpApi), shape.replaceAll('/', ' '), route);
}
