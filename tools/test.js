// `npm test`: format, lint and types, and then the tests. With arguments, just those tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, resolve } from 'node:path';

const env = {
  ...process.env,
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  PATH: `${resolve('node_modules/.bin')}${delimiter}${process.env.PATH}`,
};

async function passes(command) {
  console.log(`> ${command}`);
  const [code] = await once(spawn(command, { env, shell: true, stdio: 'inherit' }), 'exit');
  if (code !== 0) console.error(`Failed: ${command}`);
  return code === 0;
}

const chosen = process.argv.slice(2).map((argument) => JSON.stringify(argument));
// The rule on module boundaries is skipped unless Nx has cached the project graph, which listing the projects does.
const checks =
  chosen.length > 0
    ? []
    : [
        'nx show projects --json && eslint --max-warnings 0 .',
        'prettier --check --log-level warn . && tsc && tsc -p apps/console',
      ];
const results = await Promise.all(checks.map(passes));
results.push(await passes(['vitest run', ...chosen].join(' ')));
process.exitCode = results.every(Boolean) ? 0 : 1;
