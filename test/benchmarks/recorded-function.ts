// One function's production bundle on the deployed services, unpaced. It answers with its calls and its processor time.

import { serialize } from 'node:v8';
import { deployedServices } from '../../functions/wiring/deployed.ts';
import { processorTimed } from './figures.ts';
import { inLanes, noting } from './recording.ts';

const { definition } = await import(process.env.BUNDLE);
const services = noting({ ...deployedServices(), paceStripe: async () => {} });

/** A PDF is drawn as it is sent. That is Dues's work, so the floor is given it ready made. */
async function sendMail({ attachments = [], ...mail }) {
  const drawn = await Promise.all(attachments.map(async (file) => ({ ...file, bytes: await file.content() })));
  return services.sendMail({
    ...mail,
    attachments: drawn.map((file) => ({ ...file, content: async () => file.bytes })),
  });
}

const inner = definition.createHandler({ ...services, sendMail });

function asData({ queue, mail, ...call }) {
  if (mail) return { mail: { ...mail, attachments: mail.attachments.map(({ content, ...file }) => file) } };
  return queue ? { queue: { name: queue.name }, ...call } : call;
}

export async function handler(event, context) {
  const lanes = [];
  let answer;
  const processorMs = await processorTimed(async () => {
    answer = await inLanes(lanes, definition, inner, event, context);
  });
  return { answer, processorMs, recording: serialize(lanes.map((calls) => calls.map(asData))).toString('base64') };
}
