// Generates libs/store/src/generated from prisma/schema.prisma.
import { execFileSync } from 'node:child_process';

// Generating needs no schema engine, and naming any program as one keeps Prisma from downloading its own.
const env = {
  ...process.env,
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
};
execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate'], { env, stdio: 'inherit' });
