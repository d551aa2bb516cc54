// The exit codes and `--json` fields of the commands that run to their end alone.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { useNats } from '../nats';
import { fieldsOf, linesOf, type Probe } from './facts';

/** Each is the label of its facts too, so a line may be added but not changed. */
const COMMAND_LINES = [
  'inspect instance.yaml --json',
  'inspect cottage.schem --json',
  'inspect plan.json --json',
  'inspect missing.txt --json',
  'check plan.json --json',
  'check invalid-plan.json --json',
  'check block.txt --json',
  'plan block.txt --out new-plan.json --json',
  'plan impossible.txt --json',
  'plan block.txt --no-such-flag',
  'bench block.txt impossible.txt --json',
  'sweep block.txt impossible.txt --agents 1 --out sweep --json',
  'estimate block.txt --durations termes --out retimed.json --json',
  'export-model block.txt --horizon 3 --out model.lp --json',
  'import-solution block.txt block.sol --out imported.json --json',
  'render plan.json --out plan.html --json',
  'planner plan.json --mission published --json',
  'pause --mission missing',
  'run plan.json --simulate --step-ms 1 --no-viewer --json',
];

/** Fields whose values programs compare with constants. */
const ENUMERATED = ['status', 'valid', 'rule', 'format'];

export const probeOutput: Probe = async (workspace, release) => {
  await useNats(workspace);
  cpSync(release.path('files'), workspace.folder, { recursive: true });
  cpSync(release.path('examples/cottage.schem'), workspace.path('cottage.schem'));
  writeFileSync(workspace.path('impossible.txt'), '9\n');
  const plan = release.json<{ agents: { actions: unknown[] }[] }>('files/plan.json');
  plan.agents[0]!.actions.shift();
  writeFileSync(workspace.path('invalid-plan.json'), JSON.stringify(plan));

  const facts: string[] = [];
  for (const line of COMMAND_LINES) {
    const { code, stdout } = await workspace.mound(line.split(' ')).ended;
    facts.push(`${line}: exits with ${code}`);
    if (stdout === '') continue;
    const json = JSON.parse(stdout) as Record<string, unknown>;
    const values = ENUMERATED.filter((key) => key in json).map((key) => `$.${key} = ${JSON.stringify(json[key])}`);
    facts.push(...fieldsOf(line, json), ...values.map((value) => `${line}: ${value}`));
  }

  const written = (file: string): string => readFileSync(workspace.path(file), 'utf8');
  const columns = linesOf(written('sweep/results.csv'))[0]!.split(',');
  return [
    ...facts,
    ...fieldsOf('a plan file', JSON.parse(written('new-plan.json'))),
    ...columns.map((column) => `results.csv has the column ${column}`),
  ];
};
