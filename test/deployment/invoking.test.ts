import { expect, test } from 'vitest';
import { functions } from '../../functions/manifest.ts';
import { routeKey } from '../../functions/wiring/definition.ts';
import releasedRoutes from './released-routes.json' with { type: 'json' };
import { asText, usualStack } from './synthesize.ts';

const withTrigger = (pattern) => functions.filter(({ trigger }) => pattern.test(trigger.type));

/** As IAM's ArnLike compares: `*` stands for any characters, slashes among them. */
const arnLike = (pattern, arn) => new RegExp(`^${pattern.split('*').map(RegExp.escape).join('.*')}$`).test(arn);

const mayInvoke = (principal, functionId, arn) =>
  usualStack()
    .all('Lambda::Permission')
    .filter(({ Principal, FunctionName }) => Principal === principal && asText(FunctionName) === `<${functionId}>`)
    .some(({ SourceArn }) => arnLike(asText(SourceArn), arn));

/** API Gateway names a request `<stage>/<method>/<path>`, except on the default route, which has no method or path. */
function requestArn(api, key) {
  const route = key.replace(' ', '').replace(/\{\w+\}/g, 'x');
  return `arn:<AWS::Partition>:execute-api:<AWS::Region>:<AWS::AccountId>:${api}/$default/${route}`;
}

test('every route leads to its function, which this API alone may invoke for it', () => {
  const { all, entriesOf, lambda } = usualStack();
  const integrations = new Map(entriesOf('ApiGatewayV2::Integration'));
  const wanted = withTrigger(/http/).flatMap(({ name, trigger }) => trigger.routes.map((one) => [routeKey(one), name]));
  for (const [key, name] of [...wanted, ['$default', 'club-api']]) {
    const { ApiId, Target } = all('ApiGatewayV2::Route').find(({ RouteKey }) => RouteKey === key);
    const { id } = lambda(name);
    const { Properties } = integrations.get(/<(.+)>/.exec(asText(Target))[1]);
    expect(asText(Properties.IntegrationUri), key).toBe(`<${id}>`);
    expect(mayInvoke('apigateway.amazonaws.com', id, requestArn(asText(ApiId), key)), key).toBe(true);
    expect(mayInvoke('apigateway.amazonaws.com', id, requestArn('another', key)), key).toBe(false);
  }
});

test.each(withTrigger(/hourly|daily/))('the schedule of $name may invoke it', ({ name }) => {
  const { id } = usualStack().lambda(name);
  const [ruleId] = usualStack()
    .entriesOf('Events::Rule')
    .find(([, { Properties }]) => Properties.Targets.some(({ Arn }) => asText(Arn) === `<${id}>`));
  expect(mayInvoke('events.amazonaws.com', id, `<${ruleId}>`)).toBe(true);
});

test.each(withTrigger(/queue|stream/))('$name may read what triggers it', ({ name, trigger }) => {
  const { id, grants } = usualStack().lambda(name);
  const { EventSourceArn } = usualStack()
    .all('Lambda::EventSourceMapping')
    .find(({ FunctionName }) => FunctionName.Ref === id);
  const needed = {
    queue: ['sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes'],
    stream: ['dynamodb:DescribeStream', 'dynamodb:GetRecords', 'dynamodb:GetShardIterator'],
  };
  for (const action of needed[trigger.type]) expect(grants).toContainEqual({ action, on: asText(EventSourceArn) });
});

test("SES may report on the mail worker's mail, all the way to the feedback worker", () => {
  const { all, lambda } = usualStack();
  const [{ ConfigurationSetName, EventDestination }] = all('SES::ConfigurationSetEventDestination');
  expect(asText(ConfigurationSetName)).toBe(lambda('mail-worker').env.MAIL_CONFIGURATION_SET);
  expect(EventDestination).toMatchObject({ Enabled: true, MatchingEventTypes: ['bounce', 'complaint'] });
  const topic = EventDestination.SnsDestination.TopicARN;
  const { EventSourceArn: queue } = all('Lambda::EventSourceMapping').find(
    ({ FunctionName }) => FunctionName.Ref === lambda('feedback-worker').id,
  );
  expect(all('SNS::Subscription')).toMatchObject([{ TopicArn: topic, Endpoint: queue, RawMessageDelivery: true }]);
  const statements = [...all('SNS::TopicPolicy'), ...all('SQS::QueuePolicy')].flatMap(
    ({ PolicyDocument }) => PolicyDocument.Statement,
  );
  for (const [Service, Action, Resource] of [
    ['ses.amazonaws.com', 'sns:Publish', topic],
    ['sns.amazonaws.com', 'sqs:SendMessage', queue],
  ])
    expect(statements).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service }, Action, Resource }),
    );
});

test('released routes keep their ids, and later ones take no room in the stack itself', () => {
  const own = Object.entries(usualStack().template.Resources).filter(([, { Type }]) => Type.endsWith('V2::Route'));
  expect(Object.fromEntries(own.map(([id, { Properties }]) => [Properties.RouteKey, id]))).toEqual(releasedRoutes);
});

test('the stage is throttled', () => {
  expect(usualStack().all('ApiGatewayV2::Stage')).toMatchObject([
    { DefaultRouteSettings: { ThrottlingRateLimit: 500, ThrottlingBurstLimit: 1000 } },
  ]);
});
