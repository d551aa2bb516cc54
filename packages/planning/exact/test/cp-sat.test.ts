import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { packagePath } from '@mound/bundles';
import { buildNetwork, buildProgram, tightWindows } from '@mound/planning/formulation';
import { Scoreboard } from '@mound/planning/engine';
import { cpSatEngine } from '@mound/planning/exact';
import { instanceOf, scratchFolder } from '@mound/testing';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { anySolvedProblem } from './tiny';
import { installHint, locateOrTools } from '../src/backends/cp-sat/locate';

const folder = scratchFolder();
// OR-Tools is optional, so its tests are too, except in CI.
const withOrTools = locateOrTools() || process.env.MOUND_REQUIRE_CP_SAT ? test : test.skip;

withOrTools('CP-SAT alone agrees with exhaustive search, under both rule sets', () => {
  const samples = (['classic', 'exclusive'] as const).flatMap((rules) => fc.sample(anySolvedProblem(rules), 4));
  const programs = samples.flatMap(({ problem, optimum }) =>
    [optimum.makespan - 1, optimum.makespan].map((horizon) =>
      buildProgram(buildNetwork(tightWindows(problem.instance), horizon), problem.countEntry),
    ),
  );
  // The package is an ES module that starts threads, so it gets a process of its own.
  const contents = `
    import { readFileSync } from 'node:fs';
    import { pathToFileURL } from 'node:url';
    import { deserialize } from 'node:v8';
    import { cpSatSolver } from './packages/planning/exact/src/backends/cp-sat/cp-sat';
    const { CpSat } = await import(pathToFileURL(${JSON.stringify(locateOrTools())}).href);
    const answers = [];
    for (const program of deserialize(readFileSync(0))) {
      let cost = null;
      const onSolution = (solution) => (cost = solution.reduce((sum, variable) => sum + program.costs[variable], 0));
      answers.push([await cpSatSolver(CpSat, 0, Infinity)(program, { below: () => 1000, onSolution }), cost]);
    }
    process.stdout.write(JSON.stringify(answers), () => process.exit());`;
  const outfile = join(folder, 'solve.mjs');
  buildSync({ stdin: { contents, resolveDir: packagePath() }, outfile, bundle: true, platform: 'node', format: 'esm' });
  const answers = JSON.parse(execFileSync(process.execPath, [outfile], { input: serialize(programs) }).toString());
  expect(answers).toEqual(
    samples.flatMap(({ optimum }) => [
      [true, null],
      [true, optimum.cost],
    ]),
  );
});

withOrTools('the engine proves a known optimum', async () => {
  const instance = instanceOf('000000 000000 003000 000000 000000');
  const board = new Scoreboard({ instance, countEntry: false });
  expect(cpSatEngine.refusal(board)).toBeUndefined();
  await cpSatEngine.solve(board, { signal: new AbortController().signal, deadline: Infinity, seed: 0, threads: 2 });
  expect(board.plan).toMatchObject({ status: 'optimal', makespan: 13, sumOfCosts: 30, engine: 'cp-sat' });
});

test('finds OR-Tools beside an installed Mound, and says in one line how to put it there', () => {
  const [project, mound] = [join(folder, 'project'), join(folder, 'project', 'node_modules', 'mound')];
  const orTools = join(project, 'node_modules', 'or-tools-wasm');
  for (const path of [mound, orTools]) mkdirSync(path, { recursive: true });
  writeFileSync(join(orTools, 'cp-sat.js'), '');
  expect(locateOrTools(mound)).toMatch(/project.node_modules.or-tools-wasm.cp-sat\.js$/);

  expect(installHint(mound)).toMatch(/^[^\n]*npm install --global or-tools-wasm@[\d.]+$/);
  writeFileSync(join(project, 'package.json'), '{}');
  expect(installHint(mound)).toContain(`npm install --prefix "${project}" or-tools-wasm`);
  expect(installHint(project)).toContain(`npm install --no-save --prefix "${project}" or-tools-wasm`);
});
