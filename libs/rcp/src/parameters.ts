import { z } from 'zod';
import { branchingParameters } from './branching/parameters.ts';
import { cutParameters } from './cuts/parameters.ts';
import { combinationParameters, searchParameters } from './heuristics/parameters.ts';
import { generationParameters, masterParameters, scaleParameters } from './master/parameters.ts';
import { pricingParameters } from './pricing/parameters.ts';

/** The tuning of this library. Each folder's `parameters.ts` says what its own mean. The constants left in the code are units and numerical guards. */
export const rcpParameters = z.strictObject({
  scales: scaleParameters.prefault({}),
  master: masterParameters.prefault({}),
  generation: generationParameters.prefault({}),
  pricing: pricingParameters.prefault({}),
  cuts: cutParameters.prefault({}),
  branching: branchingParameters.prefault({}),
  search: searchParameters.prefault({}),
  combination: combinationParameters.prefault({}),
});

export type Parameters = z.output<typeof rcpParameters>;
