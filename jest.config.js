const { paths } = require('./tsconfig.base.json').compilerOptions;

module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/packages', '<rootDir>/e2e', '<rootDir>/compatibility'],
  testMatch: ['**/test/**/*.test.ts'],
  moduleNameMapper: Object.fromEntries(
    Object.entries(paths).map(([name, [path]]) => [`^${name}$`, `<rootDir>/${path}`]),
  ),
  setupFiles: ['<rootDir>/tools/jest-setup.js'],
  testTimeout: 120_000,
  // Looking a global up through the sandbox makes the solvers' hot loops many times slower.
  sandboxInjectedGlobals: ['Math', 'Infinity'],
  // Types are the type checker's job: tests are only transpiled.
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        diagnostics: false,
        tsconfig: { target: 'es2023', module: 'commonjs', isolatedModules: true, esModuleInterop: true },
      },
    ],
  },
};
