import { Validations } from 'aws-cdk-lib';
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
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { DEFAULT_API_FUNCTION } from '../../functions/wiring/api-function.ts';
import { API_PREFIX } from '../../functions/wiring/definition.ts';
import type { Route } from '../../functions/wiring/route.ts';
import { constructId } from './names.ts';

export function createHttpApi(scope: Construct): HttpApi {
  const httpApi = new HttpApi(scope, 'Api', { createDefaultStage: false });
  const logs = new LogGroup(scope, 'ApiAccessLog', { retention: RetentionDays.THREE_MONTHS });
  const fields = ['requestId', 'requestTime', 'routeKey', 'status', 'responseLatency', 'integrationErrorMessage'];
  new HttpStage(scope, 'ApiStage', {
    httpApi,
    autoDeploy: true,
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
  return httpApi;
}

export function addRoutes(httpApi: HttpApi, name: string, handler: IFunction, routes: Route[]): void {
  // One permission for each function, since one for each route would outgrow Lambda's policy size.
  const integration = new HttpLambdaIntegration(constructId(name), handler, { scopePermissionToRoute: false });
  for (const { name: routeName, method, path } of routes) {
    new HttpRoute(httpApi, constructId(routeName), {
      httpApi,
      integration,
      routeKey: HttpRouteKey.with(API_PREFIX + path, method as HttpMethod),
    });
  }
  if (name === DEFAULT_API_FUNCTION)
    new HttpRoute(httpApi, 'NoSuchRoute', { httpApi, integration, routeKey: HttpRouteKey.DEFAULT });
}
