export const CHECK_STATUSES = ['PASS', 'WARN', 'FAIL'] as const;

export interface Check {
  name: string;
  status: (typeof CHECK_STATUSES)[number];
  message: string;
  /** What to do about it. */
  advice: string | null;
}

export const pass = (name: string, message: string): Check => ({ name, status: 'PASS', message, advice: null });

export const warn = (name: string, message: string, advice: string): Check => ({
  name,
  status: 'WARN',
  message,
  advice,
});

export const fail = (name: string, message: string, advice: string): Check => ({
  name,
  status: 'FAIL',
  message,
  advice,
});

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
