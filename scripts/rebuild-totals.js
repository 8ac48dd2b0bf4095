// Rebuilds one tenant's totals through the API, locally or deployed, and waits for the end.
import { setTimeout as wait } from 'node:timers/promises';

const { DUES_URL = 'http://127.0.0.1:3000', DUES_TOKEN, DUES_TENANT } = process.env;

/** @param {'GET' | 'POST'} method */
async function call(method) {
  const url = `${DUES_URL.replace(/(\/api\/v1)?\/*$/, '')}/api/v1/reports/rebuild`;
  const headers = { authorization: `Bearer ${DUES_TOKEN}`, ...(DUES_TENANT && { 'x-tenant-id': DUES_TENANT }) };
  const response = await fetch(url, { method, headers }).catch(() => {
    throw new Error(`Dues did not answer at ${url}. Check DUES_URL.`);
  });
  const body = /** @type {{ message?: string, rebuilding?: boolean }} */ (await response.json().catch(() => ({})));
  if (!response.ok) throw new Error(`${url} answered ${response.status}. ${body.message ?? ''}`);
  return body;
}

try {
  if (!DUES_TOKEN)
    throw new Error("Set DUES_TOKEN to an admin's token or API key, and DUES_TENANT to the tenant's id.");
  await call('POST');
  console.log('The rebuild has started. It carries on if you stop this command.');
  while ((await call('GET')).rebuilding) await wait(1000);
  console.log('The totals are rebuilt.');
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
