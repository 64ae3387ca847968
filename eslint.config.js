import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** What each project may import; docs/architecture.md gives the reasons. */
const mayImport = {
  domain: [],
  map: ['domain'],
  travel: ['domain', 'map'],
  routes: ['domain'],
  alns: ['domain', 'routes'],
  rcp: ['domain', 'routes'],
  'arc-flow': ['domain'],
  solver: ['domain', 'routes', 'alns', 'rcp', 'arc-flow'],
  exchange: ['domain'],
  studies: ['domain', 'map', 'travel', 'solver', 'exchange'],
  store: ['domain', 'travel'],
  service: ['domain', 'map', 'travel', 'solver', 'exchange', 'store'],
  api: ['service', 'store', 'domain', 'exchange'],
  worker: ['service'],
  web: [],
  console: ['web'],
  commuter: ['web'],
  cli: ['*'],
};

const depConstraints = Object.entries(mayImport).map(([project, allowed]) => ({
  sourceTag: `scope:${project}`,
  onlyDependOnLibsWithTags: allowed.map((name) => `scope:${name}`),
}));

const spreadLiteral = {
  selector: ':matches(SpreadElement, JSXSpreadAttribute) > :matches(ObjectExpression, ArrayExpression)',
  message: 'Write the members where they belong, without a spread.',
};

const bareText = {
  selector:
    'NewExpression[callee.name=/^(InputError|RunError|Refusal)$/] > :matches(TemplateLiteral, Literal[value=/ /])',
  message: 'People read this through the API. Give it a code in fault-texts.ts, so that it can be translated.',
};

export default defineConfig(
  { ignores: ['dist', '.nx', '**/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: ['error', 'smart'], 'no-restricted-syntax': ['error', spreadLiteral] } },
  {
    files: ['{apps/api,libs/service,libs/exchange}/src/**/*.ts'],
    // Only an operator meets the errors of these.
    ignores: ['**/{config,provider-config,listen,region,address-register}.ts'],
    rules: { 'no-restricted-syntax': ['error', spreadLiteral, bareText] },
  },
  {
    files: ['tools/**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{libs,apps}/*/src/**/*.{ts,tsx}'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
