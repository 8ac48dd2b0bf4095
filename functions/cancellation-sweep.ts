import { deployed } from './wiring/deployed.ts';
import { sweepFunction } from './wiring/sweep-function.ts';

export const definition = sweepFunction('cancellation', 5);
export const handler = deployed(definition);
