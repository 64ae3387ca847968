import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

/** Starts the built command, with none of the surroundings' settings but where to find programs. */
export function startCli(args, env = {}) {
  const child = spawn(process.execPath, [resolve('bin/samkjor.cjs'), ...args], {
    env: { PATH: process.env.PATH, SAMKJOR_POSTGRES_BIN: process.env.SAMKJOR_POSTGRES_BIN, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const done = once(child, 'close').then(([code]) => ({ code, ...output }));
  const url = async () => {
    while (!/ at (http:[^/,]*\/\/[^/,]+)/.test(output.stdout)) {
      if (child.exitCode !== null) throw new Error(`It ended: ${output.stderr}`);
      await new Promise((wake) => setTimeout(wake, 50));
    }
    return / at (http:[^/,]*\/\/[^/,]+)/.exec(output.stdout)[1];
  };
  const stop = (signal = 'SIGINT') => (child.kill(signal), done);
  return { child, output, done, url, stop };
}

export const runCli = (args, env) => startCli(args, env).done;
