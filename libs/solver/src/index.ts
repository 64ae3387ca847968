export * from './options.ts';
export * from './solve.ts';
export { ALNS_PARAMETER_NAMES, alnsParameters, type OperatorWeights } from '@samkjor/alns';
export * from './mend/mend.ts';
export type { Journey, People } from './mend/diary.ts';
export type { Hindrance } from './mend/outcome.ts';
export type { Circumstances, Mended, Mending } from './mend/repair.ts';
export * from './mend/retime.ts';
