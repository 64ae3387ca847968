import type { Random } from '@samkjor/domain';
import type { AlnsParameters } from './parameters.ts';
import type { Solution } from './solution.ts';

/** Takes passengers out until no more than `keep` are served. */
export type Destroy = (solution: Solution, keep: number, random: Random) => void;

/** Places as many of the unserved as it can. */
export type Repair = (solution: Solution, random: Random, parameters: AlnsParameters) => void;

/** Makes the first improvement that it finds, and returns the drivers whose routes changed. */
export type Improve = (solution: Solution) => number[] | undefined;
