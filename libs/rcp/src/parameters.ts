import { z } from 'zod';
import { branchingParameters } from './branching/parameters.ts';
import { cutParameters } from './cuts/parameters.ts';
import { searchParameters } from './heuristics/parameters.ts';
import { generationParameters, masterParameters } from './master/parameters.ts';
import { pricingParameters } from './pricing/parameters.ts';

/** All the tuning of this library. Each folder's `parameters.ts` says what its own mean. */
export const rcpParameters = z.strictObject({
  master: masterParameters.prefault({}),
  generation: generationParameters.prefault({}),
  pricing: pricingParameters.prefault({}),
  cuts: cutParameters.prefault({}),
  branching: branchingParameters.prefault({}),
  search: searchParameters.prefault({}),
});

export type Parameters = z.output<typeof rcpParameters>;
