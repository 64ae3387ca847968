import { Memory, type SharedMemory } from './webassembly.ts';

const PAGE_BYTES = 65_536;
/** As tools/build/kernel.js compiles it in. */
const MAX_PAGES = 32_768;

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): T;
}

/** The memory of the WebAssembly kernel. Threads share it: the floor matrix lies first, and each takes its own room after that. */
export class KernelMemory {
  /** The first page is the compiler's. */
  static readonly MATRIX_ADDRESS = PAGE_BYTES;

  constructor(readonly shared: SharedMemory) {}

  static create(matrixBytes = 0): KernelMemory {
    const initial = 1 + Math.ceil(matrixBytes / PAGE_BYTES);
    return new KernelMemory(new Memory({ initial, maximum: MAX_PAGES, shared: true }));
  }

  /** Returns the address of so many bytes that nobody else uses. */
  allocate(bytes: number): number {
    return this.shared.grow(Math.ceil(bytes / PAGE_BYTES)) * PAGE_BYTES;
  }

  /** A new array of zeros, whose `byteOffset` is its address. */
  array<T>(Type: ArrayType<T>, length: number): T {
    const address = this.allocate(length * Type.BYTES_PER_ELEMENT);
    return new Type(this.shared.buffer, address, length);
  }
}
