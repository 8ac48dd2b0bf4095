import { openApi } from './manifest.ts';
import { deployed } from './wiring/deployed.ts';

export const handler = deployed(openApi);
