export * from './options.ts';
export * from './solve.ts';
export { ALNS_PARAMETER_NAMES, alnsParameters, type OperatorWeights } from '@samkjor/alns';
export * from './mend/mend.ts';
export type { Journey, People } from './mend/diary.ts';
export type { Circumstances, Hindrance, Mended, Mending } from './mend/repair.ts';
export * from './mend/retime.ts';
