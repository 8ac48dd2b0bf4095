import { Resolver } from 'node:dns/promises';
import { type IncomingMessage, request as overHttp } from 'node:http';
import { request as overHttps } from 'node:https';
import { lookUpWithin, NotAllowed } from './look-up.ts';
import type { Post, Poster, Reply } from './post.ts';
import type { Reach } from './reach.ts';
import { signedHeaders } from './signature.ts';

/** In milliseconds. */
const WAITS = { slowAfter: 2000, timeOut: 15_000, forBody: 1000 };
const LONGEST_TEXT = 500;
/** Node drops an address after 250 ms if the name has another, which is too soon for a receiver on another continent. */
const CONNECTING = { agent: false, autoSelectFamilyAttemptTimeout: 3000 };

/** The status is the answer. A body that is endless, or breaks off, changes nothing about that. */
async function startOf(response: IncomingMessage, milliseconds: number): Promise<string> {
  const timer = setTimeout(() => response.destroy(), milliseconds);
  let text = '';
  try {
    for await (const chunk of response.setEncoding('utf8')) {
      text += chunk;
      if (text.length >= LONGEST_TEXT) break;
    }
  } catch {
    // What had arrived is kept.
  }
  clearTimeout(timer);
  return text
    .slice(0, LONGEST_TEXT)
    .toWellFormed()
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .trim();
}

/** Node's own client follows no redirect, and each request has a connection of its own. */
export function httpPoster(reach: Reach, waits = WAITS): Poster {
  function objectionTo(text: string): string | null {
    const url = URL.parse(text);
    if (!url) return 'must be a whole URL';
    return url.username || url.password ? 'must not contain a user name or password' : reach.objectionTo(url);
  }

  const send = (post: Post, signal: AbortSignal) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      const url = new URL(post.url);
      // The receiver compares the timestamp with its own clock, so this is never the product's.
      const signed = signedHeaders(post, Math.floor(Date.now() / 1000));
      const headers = { ...signed, 'content-type': 'application/json', 'user-agent': 'Dues' };
      const names = new Resolver({ timeout: 2000, tries: 3 });
      signal.addEventListener('abort', () => names.cancel());
      const options = { method: 'POST', headers, signal, ...CONNECTING, lookup: lookUpWithin(reach, names) };
      (url.protocol === 'https:' ? overHttps : overHttp)(url, options, resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('The connection closed with no answer')))
        .end(post.body);
    });

  return {
    objectionTo: async (url) => objectionTo(url),
    async post(post): Promise<Reply | 'GAVE_WAY'> {
      const objection = objectionTo(post.url);
      if (objection) return { statusCode: null, problem: 'NOT_ALLOWED', text: `The URL ${objection}` };

      const ending = new AbortController();
      const askToWait = async () => (await post.mayKeepWaiting().catch(() => false)) || ending.abort('GAVE_WAY');
      const timers = [setTimeout(askToWait, waits.slowAfter), setTimeout(() => ending.abort(), waits.timeOut)];
      try {
        const response = await send(post, ending.signal).finally(() => timers.forEach(clearTimeout));
        return { statusCode: response.statusCode ?? 0, problem: null, text: await startOf(response, waits.forBody) };
      } catch (error) {
        if (ending.signal.reason === 'GAVE_WAY') return 'GAVE_WAY';
        if (ending.signal.aborted) return { statusCode: null, problem: 'TIMED_OUT', text: '' };
        const { code, message } = error as NodeJS.ErrnoException;
        const problem = error instanceof NotAllowed ? 'NOT_ALLOWED' : 'UNREACHABLE';
        return { statusCode: null, problem, text: (code ?? message).slice(0, LONGEST_TEXT) };
      }
    },
  };
}
