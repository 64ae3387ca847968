export * from './arc-flow.ts';
