import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './tools/no-import-cycles.mjs';
import { requireProjectGraph } from './tools/project-graph.mjs';

await requireProjectGraph();

/** What the source of each scope may import, besides its own scope and the paths of the built files. */
const SCOPES = {
  model: ['game-data'],
  planning: ['scope:model'],
  minecraft: ['scope:model'],
  mission: ['scope:model', 'game-data'],
  viewing: ['scope:model', 'scope:mission', 'game-data'],
  app: ['scope:model', 'scope:planning', 'scope:minecraft', 'scope:mission', 'scope:viewing'],
  bundles: [],
};

const boundaries = {
  // Packages are tested with helpers that are built on those packages.
  ignoredCircularDependencies: [
    ['*', 'testing'],
    ['*', 'mission-testing'],
  ],
  // The command line loads a package only for the commands that need it, and those import it statically.
  checkDynamicDependenciesExceptions: ['@mound/.*'],
  depConstraints: [
    ...Object.entries(SCOPES).map(([scope, others]) => ({
      sourceTag: `scope:${scope}`,
      onlyDependOnLibsWithTags: [`scope:${scope}`, 'scope:bundles', ...others],
    })),
    { sourceTag: 'pure', allowedExternalImports: [] },
  ],
};

// A pass over the whole tree shares one TypeScript program. Other runs load only the projects of their files.
const typeInformation =
  process.env.npm_lifecycle_event === 'check:all' ? { project: 'tsconfig.json' } : { projectService: true };

export default defineConfig(
  { ignores: ['dist', '.nx', 'coverage', '**/generated', '**/fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    plugins: { mound: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'mound/no-import-cycles': 'error' },
  },
  {
    files: ['{apps/*,packages/*/*,tools/bundles}/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { ...typeInformation, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', boundaries],
      'max-lines': ['error', 400],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // The projects tagged "pure" run in browsers too. The boundary rule sees npm's packages, but not Node's own.
    files: ['packages/{model/core,minecraft/common,viewing/playback}/src/**/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*'] }] },
  },
);
