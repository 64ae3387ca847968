import type { Scales, MasterRows } from '@samkjor/rcp';
import type { Crew } from './crew.ts';
import type { DefaultParameters } from './default/parameters.ts';
import type { Run } from './run.ts';

/** A run whose threads have prepared the problem. */
export interface Context {
  readonly run: Run;
  readonly crew: Crew;
  readonly masterRows: MasterRows;
  readonly scales: Scales;
  /** Whether a search of the routes can prove anything. */
  readonly canProve: boolean;
  readonly parameters: DefaultParameters;
}
