import { readFileSync } from 'node:fs';
import { packageUrl } from '@samkjor/domain';
import type { KernelMemory } from './kernel-memory.ts';
import { Instance, Module } from './webassembly.ts';

/** What ../../kernel/index.ts exports. */
export interface Kernel {
  layOut(address: number, pickupSlots: number, dropoffSlots: number, stopSeconds: number, maxWork: number): number;
  useMatrix(address: number, size: number): void;
  useStraightLines(doubtSeconds: number): void;
  setDriver(trip: number, isBackwards: number): void;
  setSeat(seat: number, trip: number): void;
  evaluateWith(seat: number, trip: number, cutoff: number): number;
  work(): number;
  keyByTime(times: number, keys: number, size: number): void;
  sweep(times: number, keys: number, changed: number, starts: number, legs: number, size: number): number;
}

let compiled: object | undefined;

/** A new instance, with a state of its own. */
export function kernelIn(memory: KernelMemory): Kernel {
  compiled ??= new Module(readFileSync(packageUrl('dist/route-kernel.wasm')));
  return new Instance(compiled, { env: { memory: memory.shared } }).exports as Kernel;
}
