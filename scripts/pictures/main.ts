import { startDynamo } from '../../infra/local/dynamo.ts';
import { startRuntime } from '../../infra/local/runtime.ts';
import { createSampleGym, SAMPLE_HISTORY } from '../../infra/local/sample-gym.ts';
import { takePictures } from './camera.ts';
import { scenes } from './scenes.ts';

/** A fixed evening, so that the figures which the guide quotes stay those in its pictures. */
const NOW = Date.parse('2027-03-24T19:30:00Z');

process.env.AWS_EC2_METADATA_DISABLED = 'true';
const dynamo = await startDynamo(null);
try {
  const runtime = await startRuntime({
    table: { endpoint: dynamo.endpoint, name: 'dues' },
    port: 0,
    dataFolder: null,
    now: NOW - SAMPLE_HISTORY,
    writeLog: (line) => line.level === 'ERROR' && console.error(line),
  });
  console.log('Making the sample gym.');
  await createSampleGym(runtime, { end: NOW })
    .then(() => takePictures(runtime.url, scenes))
    .finally(runtime.stop);
} finally {
  await dynamo.stop();
}
