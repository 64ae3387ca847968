// Prints the SQL that leads from one Prisma schema to prisma/schema.prisma, without Prisma's native engine.
// Usage: node tools/schema-diff.js [OLD.prisma]
import { readFileSync } from 'node:fs';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';

const binary = readFileSync(new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm')));
const { instance } = await globalThis.WebAssembly.instantiate(binary, { './schema_engine_bg.js': bindings });
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

const schema = (path) => ({ tag: 'schemaDatamodel', files: [{ path, content: readFileSync(path, 'utf8') }] });
const to = schema('prisma/schema.prisma');

// The engine insists on a connection, though a diff of two schemas never uses one.
const ok = (value) => ({ ok: true, value, map: (change) => ok(change(value)), flatMap: (next) => next(value) });
const identity = { provider: 'postgres', adapterName: 'none', errorRegistry: { consumeError: () => undefined } };
const noRows = async () => ok({ columnNames: [], columnTypes: [], rows: [] });
const connection = {
  ...identity,
  queryRaw: noRows,
  executeRaw: async () => ok(0),
  executeScript: noRows,
  startTransaction: noRows,
  dispose: noRows,
};
const adapter = { ...identity, connect: async () => ok(connection), connectToShadowDb: async () => ok(connection) };

const engine = await bindings.SchemaEngine.new(
  { datamodels: [[to.files[0].path, to.files[0].content]] },
  () => {},
  adapter,
);
const from = process.argv[2] ? schema(process.argv[2]) : { tag: 'empty' };
const { stdout } = await engine.diff({
  from,
  to,
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
process.stdout.write(stdout);
