import { createClient } from 'dues/client';

/** `key` is an API key with the role DESK. */
export function openDoor(url: string, key: string) {
  const dues = createClient({ url, token: key, longestWaitSeconds: 2 });

  return async function scan(pass: string): Promise<string> {
    const { data: checkIn } = await dues.POST('/check-ins', { body: { pass } });
    // Being turned away is an answer. Only a failure throws.
    return checkIn.admitted ? 'Welcome' : `Please see the desk (${checkIn.reason})`;
  };
}
