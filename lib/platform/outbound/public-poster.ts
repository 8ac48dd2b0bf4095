import { lazy } from '../lazy.ts';
import type { Poster } from './post.ts';

/** Loaded on first use, since few requests need it. */
export function createPublicPoster(): Poster {
  const load = lazy(async () => {
    const [{ httpPoster }, { PUBLIC_HTTPS }] = await Promise.all([import('./http-poster.ts'), import('./reach.ts')]);
    return httpPoster(PUBLIC_HTTPS);
  });
  return {
    objectionTo: async (url) => (await load()).objectionTo(url),
    post: async (post) => (await load()).post(post),
  };
}
