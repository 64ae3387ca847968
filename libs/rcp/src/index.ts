export * from './scope.ts';
export * from './neighbourhoods.ts';
export * from './part-prover.ts';
export * from './route-combination.ts';
