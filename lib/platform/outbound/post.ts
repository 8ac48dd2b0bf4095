/** One signed POST to an address that a tenant chose. */
export interface Post {
  url: string;
  id: string;
  body: string;
  secrets: string[];
  /** Asked once if the receiver is slow to answer. False ends the request. */
  mayKeepWaiting(): Promise<boolean>;
}

export const PROBLEMS = ['TIMED_OUT', 'UNREACHABLE', 'NOT_ALLOWED'] as const;

/** `text` is the start of the receiver's answer, or says why there was none. */
export type Reply = { text: string } & (
  | { statusCode: number; problem: null }
  | { statusCode: null; problem: (typeof PROBLEMS)[number] }
);

export interface Poster {
  /** Why nothing may be sent to a URL, as the end of a sentence that begins with "url". */
  objectionTo(url: string): Promise<string | null>;
  post(post: Post): Promise<Reply | 'GAVE_WAY'>;
}
