export * from './options.ts';
export * from './solve.ts';
export { ALNS_PARAMETER_NAMES, alnsParameters, type OperatorWeights } from '@samkjor/alns';
export * from './mend/mend.ts';
