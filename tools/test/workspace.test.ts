import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createProjectGraphAsync } from 'nx/src/project-graph/project-graph.js';
import { HashPlanInspector } from 'nx/src/hasher/hash-plan-inspector.js';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { nx } from '../nx.js';

const graph = await createProjectGraphAsync();
const inspector = new HashPlanInspector(graph);
await inspector.init();
const projects = Object.keys(graph.nodes);
const isCode = (file) => /\.(tsx?|js)$/.test(file);

const inputsOf = (project, target) => inspector.inspectTaskInputs({ project, target })[`${project}:${target}`].files;
const codeIn = (project, folder) =>
  inputsOf(project, 'lint').filter(
    (file) => isCode(file) && file.startsWith(`${graph.nodes[project].data.root}/${folder}/`),
  );

/** The workspace's own files that a file imports, types too. Generated ones are covered by what they are made from. */
function readImports(file) {
  const names = isCode(file)
    ? ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName)
    : [];
  return names.flatMap((name) => {
    if (name.startsWith('@samkjor/')) return [`${graph.nodes[name.split('/')[1]].data.root}/src/index.ts`];
    return name.startsWith('.') && !name.includes('/generated/') ? [join(dirname(file), name.split('?')[0])] : [];
  });
}

const imports = new Map();
const importsOf = (file) => imports.get(file) ?? imports.set(file, readImports(file)).get(file);

function reachedFrom(files) {
  const reached = new Set(files);
  for (const file of reached) for (const next of importsOf(file)) reached.add(next);
  return [...reached];
}

/** Such as `'docs/api.md'`, which a test reads. */
function pathsNamedIn(file) {
  const names = [...readFileSync(file, 'utf8').matchAll(/['`]([\w./-]+\.[a-z]+)['`]/g)].map(([, name]) => name);
  return names.filter((name) => !name.startsWith('.') && !name.startsWith('dist/') && existsSync(name));
}

describe.each(projects)('the cache of %s', (project) => {
  const missingFrom = (target, files) => {
    const inputs = new Set(inputsOf(project, target));
    return files.filter((file) => !inputs.has(file));
  };

  test('knows every file that its tests import or name', () => {
    const reached = reachedFrom(codeIn(project, 'test'));
    const named = reached.filter((file) => /(^|\/)test\//.test(file)).flatMap(pathsNamedIn);
    expect(reached.length).toBeGreaterThan(0);
    expect(missingFrom('test', [...reached, ...named])).toEqual([]);
  });

  test.runIf(project !== 'tools')('knows every file that its source imports', () => {
    const reached = reachedFrom(codeIn(project, 'src'));
    // The store's build reads only the Prisma schema.
    const targets =
      graph.nodes[project].data.targets.build && project !== 'store' ? ['typecheck', 'build'] : ['typecheck'];
    expect(reached.length).toBeGreaterThan(0);
    for (const target of targets) expect(missingFrom(target, reached), target).toEqual([]);
  });
});

const ON_THE_DATABASE = ['store', 'service', 'api', 'worker', 'console', 'commuter', 'cli'];

test.each([
  ['schema.graphql', 'typecheck', ['web', 'console', 'commuter']],
  ['schema.graphql', 'test', ['api', 'web', 'console', 'commuter']],
  ['prisma/schema.prisma', 'build', ['store', 'cli']],
  ['prisma/schema.prisma', 'typecheck', ['store', 'service', 'api']],
  ['prisma/migrations/20261221000100_guarantees/migration.sql', 'test', ON_THE_DATABASE],
  ['libs/rcp/src/pricing/exact-pricer.ts', 'build', ['solver']],
  ['libs/routes/kernel/car.ts', 'build', ['routes']],
  ['libs/map/src/prepare/thread.ts', 'test', ['map', 'travel', 'api', 'console', 'cli']],
])('a change to %s runs %s again for %j', (file, target, wanted) => {
  expect(wanted.filter((project) => inputsOf(project, target).includes(file))).toEqual(wanted);
});

test.each(['solver', 'travel', 'studies', ...ON_THE_DATABASE])(
  "the tests of %s wait for the solver's built thread, and depend on it",
  (project) => {
    const tasks = inspector.inspectTaskInputs({ project, target: 'test' });
    expect(Object.keys(tasks)).toContain('solver:build');
    expect(tasks[`${project}:test`].depOutputs).toContain('dist/solver-thread.js');
  },
);

test("a change to the console affects no tests but the console's and these", () => {
  const { stdout } = nx(['show', 'projects', '--affected', '--files=apps/console/src/app.tsx', '--json']);
  expect(JSON.parse(stdout).sort()).toEqual(['console', 'tools']);
});

test('no source file imports itself by way of others, not even for a type', () => {
  const files = projects.flatMap((project) => codeIn(project, 'src'));
  expect(files.filter((file) => reachedFrom(importsOf(file)).includes(file))).toEqual([]);
});
