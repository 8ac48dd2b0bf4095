import { startDynamo } from '../../infra/local/dynamo.ts';

export default async function setup({ provide }) {
  const dynamo = await startDynamo(null, { forLongRun: true });
  provide('dynamoEndpoint', dynamo.endpoint);
  return dynamo.stop;
}
