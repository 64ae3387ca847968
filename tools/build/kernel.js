// Compiles AssemblyScript to WebAssembly that works in a memory shared between threads. Usage: node tools/build/kernel.js ENTRY OUT
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** Vectors only pass between the kernel's own functions, so this warning about hosts does not apply. */
const VECTOR_EXCHANGE_WARNING = 112;
const INLINED_SIZE = 150;

const [entry, out] = process.argv.slice(2);
const flags = `--runtime stub --enable simd,threads --importMemory --sharedMemory --maximumMemory 32768 --noExportMemory
  --noAssert --optimizeLevel 3 --disableWarning ${VECTOR_EXCHANGE_WARNING} --outFile kernel.wasm`;
let bytes;
const { error } = await asc.main([entry, ...flags.split(/\s+/)], {
  stderr: process.stderr,
  writeFile: (_, contents) => (bytes = contents),
});
if (error) throw error;

// Node 20 inlines nothing in WebAssembly, and AssemblyScript's own mark for it is not valid TypeScript.
const kernel = binaryen.readBinary(bytes);
kernel.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.Atomics | binaryen.Features.BulkMemory);
binaryen.setOptimizeLevel(3);
binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
kernel.optimize();
mkdirSync(dirname(out), { recursive: true });
writeFileSync(out, kernel.emitBinary());
