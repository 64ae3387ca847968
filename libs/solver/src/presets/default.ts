import { Bounds } from '../default/bounds.ts';
import { branch, trivialBound } from '../default/proof.ts';
import type { Context } from '../context.ts';
import { parametersWith } from '../default/parameters.ts';
import { solveRoot } from '../default/root.ts';
import { Search } from '../default/search.ts';
import { prepare } from '../prepare.ts';
import type { Run } from '../run.ts';

/** Column generation first. Then the search improves the plan while the bounds are tightened, on the same threads. */
export async function defaultPreset(run: Run): Promise<void> {
  const parameters = parametersWith(run.options.tuning);
  try {
    await plan(await prepare(run, { threads: run.threadCount, mergeKinds: true, parameters }));
  } catch (error) {
    run.noteFailure('search', error);
  }
}

async function plan(context: Context): Promise<void> {
  const { run, crew, masterRows, canProve, parameters } = context;
  const { maxBranchingRows, slowRootShare, boundsWeight } = parameters.schedule;
  const goesOn = (): boolean => run.goesOn;
  if (masterRows.passengerTotal === 0)
    return canProve ? run.tighten({ driverSeconds: run.incumbent.score.driverSeconds }) : trivialBound(context, goesOn);
  const msBefore = run.msLeft;
  const [, root] = await Promise.all([fillGreedily(context), solveRoot(context)]);
  const isRootSlow = run.msLeft < (1 - slowRootShare) * msBefore;
  const search = new Search(context, () => root.duals);

  async function prove(): Promise<void> {
    if (!canProve) return trivialBound(context, goesOn);
    if (masterRows.count <= maxBranchingRows) return branch(context, { duals: root.duals, keepsPlan: false }, goesOn);
    const bounds = new Bounds(context, root, () => search.goesOn());
    if (!isRootSlow) await bounds.finishRoot();
    await search.firstPlan;
    await bounds.tighten();
  }

  crew.resetUsage();
  crew.weights.bounds = boundsWeight;
  await Promise.all([search.run(), prove().catch((error: unknown) => run.noteFailure('bounds', error))]);
}

/** A first plan, in case the time runs out early. */
function fillGreedily({ run, crew }: Context): Promise<void> {
  return crew.take('search', async (turn) => {
    run.merge(
      turn.cars,
      await turn.call('fill', { seed: run.random.bits(), allowance: run.allow(Infinity, Infinity) }),
    );
  });
}
