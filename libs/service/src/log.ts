import { RunError } from '@samkjor/domain';
import { isOutage } from '@samkjor/store';
import pino, { type Logger } from 'pino';
import type { Config } from './config.ts';

export type { Logger };

/** JSON lines on standard error. */
export function createLog(level: Config['SAMKJOR_LOG_LEVEL']): Logger {
  const options = {
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
    serializers: { error: describeError },
  };
  return pino(options, pino.destination({ dest: 2, sync: true }));
}

/** The message of an unforeseen error may quote a row or a request, so only its kind and where it arose are logged. */
function describeError(error: unknown): object {
  if (error instanceof RunError) return { message: error.message };
  if (isOutage(error)) return { message: 'The database cannot be reached.' };
  const { name, code, stack, meta } = (error ?? {}) as Partial<Error> & {
    code?: string;
    meta?: { driverAdapterError?: { cause?: { originalCode?: string } } };
  };
  const frames = stack?.split('\n').filter((line) => /^\s+at /.test(line));
  return {
    name,
    code,
    sqlState: meta?.driverAdapterError?.cause?.originalCode,
    stack: frames?.map((line) => line.trim()),
  };
}
