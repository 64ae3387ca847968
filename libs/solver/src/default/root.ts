import { ColumnGeneration, fixedWorths, weightedSum } from '@samkjor/rcp';
import type { Context } from '../context.ts';
import { SharedSteps } from './shared-steps.ts';

/**
 * Solves the relaxation of all objectives in one, by local pricing as the temperature falls. That fills the pool, and its
 * duals guide the search.
 */
export async function solveRoot(context: Context): Promise<ColumnGeneration> {
  const { run, masterRows, scales, parameters } = context;
  const {
    firstTemperature,
    rootTemperature,
    minRootTemperature,
    rootShare,
    stepShare,
    coldRootRounds,
    roundsPerFold,
    carlessBonus,
  } = parameters.schedule;
  const worth = scales.worthSeconds;
  const first = firstTemperature * worth;
  const prizes = Float64Array.from([...masterRows.passengerCounts, 0], (count) => (count > 0 ? first : 0));
  const bonus = masterRows.hasChoiceOfRole ? carlessBonus * worth : 0;
  const duals = fixedWorths(weightedSum(worth, bonus), prizes);
  const steps = new SharedSteps(context);
  const root = new ColumnGeneration(steps, masterRows, parameters.generation, duals, first);
  const msAfter = run.isTimed ? (1 - rootShare) * run.msLeft : 0;
  for (let coldRounds = 0; coldRounds < coldRootRounds && run.goesOn && run.msLeft > msAfter;) {
    const lowest = Math.max(rootTemperature * root.meanPrize, minRootTemperature * scales.routeSeconds);
    const roundsLeft = 2 + roundsPerFold * Math.max(0, Math.log(root.temperature / lowest));
    const isCold = root.temperature * parameters.generation.slowCooling < lowest;
    steps.stepMs = (run.msLeft - msAfter) / roundsLeft;
    const gain = await root.cool(lowest);
    if (isCold) coldRounds += root.isSmall(gain) ? coldRootRounds : 1;
  }
  steps.stepMs = stepShare * run.msLeft;
  if (run.goesOn) await root.solveMaster();
  return root;
}
