import { clusterRemoval } from './destroy/cluster.ts';
import { randomRemoval } from './destroy/random.ts';
import { relatednessRemoval } from './destroy/relatedness.ts';
import { spreadRemoval } from './destroy/spread.ts';
import { worstDeviationRemoval } from './destroy/worst-deviation.ts';
import { insertionRepair } from './repair/insertion.ts';
import { maximumCapacityRepair } from './repair/maximum-capacity.ts';
import { regretRepair } from './repair/regret.ts';

// The roulette draws from these. Their names label the weights in studies.
export const DESTROY_OPERATORS = {
  random: randomRemoval,
  'worst deviation': worstDeviationRemoval,
  relatedness: relatednessRemoval,
  spread: spreadRemoval,
  cluster: clusterRemoval,
};

export const REPAIR_OPERATORS = {
  insertion: insertionRepair,
  regret: regretRepair,
  'maximum capacity': maximumCapacityRepair,
};
