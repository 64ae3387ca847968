import { setTimeout as sleep } from 'node:timers/promises';
import type { Running } from '../rig.ts';

const PROBE_MS = 250;

/** What some processes have answered at `/readyz`, and when. */
export class ReadinessLog {
  private readonly answers: { process: Running; at: number; status?: number }[] = [];
  private readonly timer: NodeJS.Timeout;

  constructor(private readonly processes: readonly Running[]) {
    this.timer = setInterval(() => processes.forEach((process) => void this.probe(process)), PROBE_MS);
  }

  /** Waits, and returns how many seconds it took until every process gave this status and no other. */
  async secondsToSettleOn(status: number, waitSeconds: number): Promise<number> {
    const start = performance.now();
    await sleep(1000 * waitSeconds);
    const settled = this.processes.map((process) => {
      const own = this.answers.filter((answer) => answer.process === process && answer.at >= start);
      return own[own.findLastIndex((answer) => answer.status !== status) + 1]?.at ?? Infinity;
    });
    return (Math.max(...settled) - start) / 1000;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private async probe(process: Running): Promise<void> {
    const reply = await fetch(`${process.url}/readyz`).catch(() => undefined);
    this.answers.push({ process, at: performance.now(), status: reply?.status });
    await reply?.body?.cancel();
  }
}
