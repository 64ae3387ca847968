import { Worker } from 'node:worker_threads';
import { InputError, packageUrl } from '@samkjor/domain';
import type { SolveOptions } from './options.ts';
import type { Input, News, Output, Reply, Request, Tasks, ThreadEvent } from './thread/protocol.ts';

const BUILT_SCRIPT = packageUrl('dist/solver-thread.js');
const HEAP_MB = 2048;

/** A thread that does one task at a time and keeps what it has worked out between them. */
export class SolverThread {
  /** The task under way. */
  task?: keyof Tasks;
  /** Receives the columns that it finds. */
  onColumns?: (batch: Int32Array) => void;
  private readonly worker: Worker;
  private pending?: { resolve: (value: never) => void; reject: (error: unknown) => void };
  private failure?: unknown;

  constructor({ threadScript = BUILT_SCRIPT, givesWay }: SolveOptions, onEvent: (event: ThreadEvent) => void) {
    this.worker = new Worker(threadScript, {
      execArgv: [],
      workerData: { givesWay },
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    this.worker.on('message', (reply: Reply) => {
      if ('event' in reply && 'columns' in reply.event) this.onColumns?.(reply.event.columns);
      else if ('event' in reply) onEvent(reply.event);
      else if ('refusal' in reply) this.settle()?.reject(new InputError(reply.refusal));
      else this.settle()?.resolve(reply.result as never);
    });
    const fail = (error: unknown): void => this.settle()?.reject((this.failure ??= error));
    this.worker.on('error', (error) => fail((this.failure ??= error)));
    this.worker.on('exit', () => fail((this.failure ??= new Error('the thread ended'))));
  }

  call<Name extends keyof Tasks>(task: Name, input: Input<Name>, news?: News): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.pending = { resolve, reject };
      this.task = task;
      this.worker.postMessage({ task, input, news } satisfies Request);
    });
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private settle(): SolverThread['pending'] {
    const { pending } = this;
    this.pending = this.task = undefined;
    return pending;
  }
}
