export * from './published/alns.ts';
export * from './published/moves.ts';
export * from './published/operators.ts';
export * from './published/parameters.ts';
