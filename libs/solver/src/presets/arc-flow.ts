import { InputError } from '@samkjor/domain';
import type { Run } from '../run.ts';

/** HiGHS looks at the clock only now and then. */
const MODEL_SHARE = 0.9;

/** The exact reference model, on one thread. A model too large to build is refused. */
export async function arcFlowPreset(run: Run): Promise<void> {
  try {
    await run
      .startThread()
      .call('arcFlow', { problem: run.problem, allowance: run.allow(MODEL_SHARE * run.msLeft, Infinity) });
  } catch (error) {
    if (error instanceof InputError) throw error;
    run.noteFailure('arcFlow', error);
  }
}
