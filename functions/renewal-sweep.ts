import { deployed } from './wiring/deployed.ts';
import { sweepFunction } from './wiring/sweep-function.ts';

export const definition = sweepFunction('renewal', 1);
export const handler = deployed(definition);
