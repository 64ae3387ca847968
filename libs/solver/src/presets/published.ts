import { alnsParameters, PUBLISHED_ITERATIONS } from '@samkjor/alns';
import type { Run } from '../run.ts';
import { Proof } from './proof.ts';

/** The search has this share of the time. The bound, which the study lacks, is worked out afterwards. */
const SEARCH_SHARE = 0.9;
const PROOF_SLICES = 5;

/** The method of Nitter and Yang (2023), on one thread. */
export async function publishedPreset(run: Run): Promise<void> {
  const parameters = alnsParameters(run.options.parameters);
  try {
    const thread = await run.readyThread(false);
    const allowance = run.allow(SEARCH_SHARE * run.msLeft, run.options.iterations ?? PUBLISHED_ITERATIONS);
    run.iterations = await thread.call('published', { parameters, seed: run.random.bits(), allowance });
    let slices = PROOF_SLICES;
    await new Proof(run, thread, 'bounds').workWhile(() => slices-- > 0);
  } catch (error) {
    run.noteFailure('search', error);
  }
}
