import { ApiError } from '../api/error.ts';

/** Calls one of the routes that exist only under `npm start`. With a body it is a POST. */
export async function local<Answer>(path: string, body?: object): Promise<Answer> {
  const response = await fetch(`/_local${path}`, body && { method: 'POST', body: JSON.stringify(body) });
  if (!response.ok) throw new ApiError(await response.json());
  return response.json();
}
