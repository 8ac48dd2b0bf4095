// What a CDK app gets from `import … from 'dues'`.
export { Dues } from './construct/dues.ts';
export type { DuesProps, Issuer } from './construct/props.ts';
export { DuesStack, type DuesStackProps } from './dues-stack.ts';
export type { Settings } from './settings.ts';
