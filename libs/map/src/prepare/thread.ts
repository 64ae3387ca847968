import { parentPort, workerData } from 'node:worker_threads';
import { type Fault, InputError } from '@samkjor/domain';
import { type Progress, writeContents } from './write-contents.ts';

// In a thread of its own, preparing can be interrupted at any moment, and its memory is given back afterwards.

export interface ThreadTask {
  /** An open file, so that what is prepared is what was hashed. */
  readonly file: number;
  readonly folder: string;
}

export type ThreadMessage = { readonly progress: Progress } | { readonly fault: Fault };

const { file, folder } = workerData as ThreadTask;
const post = (message: ThreadMessage): void => parentPort!.postMessage(message);
try {
  writeContents(file, folder, (progress) => post({ progress }));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  post({ fault: error.fault });
}
