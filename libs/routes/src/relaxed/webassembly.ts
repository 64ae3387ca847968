// TypeScript describes WebAssembly only together with the browser, so the little that is used stands here.

export interface SharedMemory {
  readonly buffer: SharedArrayBuffer;
  /** Returns how many pages there were. */
  grow(pages: number): number;
}

interface WebAssemblyApi {
  Memory: new (pages: { initial: number; maximum: number; shared: true }) => SharedMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: { env: { memory: SharedMemory } }) => { exports: unknown };
}

export const { Memory, Module, Instance } = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;
