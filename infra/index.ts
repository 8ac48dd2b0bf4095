// What a CDK app gets from `import … from 'dues'`.
export { Dues } from './construct/dues.ts';
export type { DuesProps, Issuer } from './construct/props.ts';
export { DuesStack } from './dues-stack.ts';
