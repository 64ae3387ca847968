import type { EntropicDuals } from '@samkjor/rcp';
import type { Context } from '../context.ts';
import type { Turn } from '../crew.ts';
import type { SolverThread } from '../solver-thread.ts';
import type { Allowance, ProofResult } from '../thread/protocol.ts';

/** Branch and price on the whole problem. Between its slices it learns of the plans found elsewhere. */
export function branch(
  context: Context,
  start: { duals?: EntropicDuals; keepsPlan: boolean },
  goesOn: () => boolean,
): Promise<void> {
  return inSlices(context, goesOn, (turn, allowance) =>
    turn.call('branch', { ...start, bound: context.run.incumbent.bound, allowance }),
  );
}

/** The sum of the drivers' quickest ways, which is certain even where pairs of drivers and passengers may have been missed. */
export function trivialBound(context: Context, goesOn: () => boolean): Promise<void> {
  return inSlices(context, goesOn, (turn, allowance) => turn.call('trivialBound', { allowance }));
}

/** Such work keeps its state in one thread. */
async function inSlices(
  { run, crew, parameters }: Context,
  goesOn: () => boolean,
  slice: (turn: Turn, allowance: Allowance) => Promise<ProofResult>,
): Promise<void> {
  const { proofSliceMs, untimedProofSteps } = parameters.schedule;
  let thread: SolverThread | undefined;
  const work = async (turn: Turn): Promise<boolean> => {
    thread = turn.thread;
    const { cars, bound, served, isDone } = await slice(
      turn,
      run.allow(proofSliceMs, run.isTimed ? Infinity : untimedProofSteps),
    );
    run.merge(turn.cars, cars);
    run.tighten(bound, served);
    return isDone;
  };
  while (!run.isOver && goesOn() && !(await crew.take('bounds', work, thread)));
}
