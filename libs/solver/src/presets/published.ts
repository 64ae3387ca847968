import { alnsParameters, PUBLISHED_ITERATIONS } from '@samkjor/alns';
import { branch, trivialBound } from '../default/proof.ts';
import { parametersWith } from '../default/parameters.ts';
import { prepare } from '../prepare.ts';
import type { Run } from '../run.ts';

/** The search has this share of the time. The bound, which the study lacks, is worked out afterwards. */
const SEARCH_SHARE = 0.9;
const PROOF_SLICES = 5;

/** The method of Nitter and Yang (2023), on one thread. */
export async function publishedPreset(run: Run): Promise<void> {
  const parameters = alnsParameters(run.options.parameters);
  try {
    const context = await prepare(run, { threads: 1, mergeKinds: false, parameters: parametersWith() });
    const allowance = run.allow(SEARCH_SHARE * run.msLeft, run.options.iterations ?? PUBLISHED_ITERATIONS);
    const seed = run.random.bits();
    run.iterations = await context.crew.take('search', (turn) =>
      turn.call('published', { parameters, seed, allowance }),
    );
    let slices = PROOF_SLICES;
    const goesOn = (): boolean => slices-- > 0;
    const mayBranch = context.canProve && context.masterRows.count <= context.parameters.schedule.maxLateBranchingRows;
    await (mayBranch ? branch(context, { keepsPlan: true }, goesOn) : trivialBound(context, goesOn));
  } catch (error) {
    run.noteFailure('search', error);
  }
}
