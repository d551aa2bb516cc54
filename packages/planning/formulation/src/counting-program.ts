// The operator-counting LP (Pommerening et al., ICAPS 2014): the model without time, whose variables count how often
// each operation is used.
import type { ColumnGrid } from './grid';
import { costOfOperation, isWork, poseAfter, poseBefore, type Operation, type AgentPose } from './operations';
import { ConstraintFamily, type LinearProgram } from './program';

/** Its variables, one for each operation, have no upper bound. All its rows are equations. */
export function countingProgram(
  grid: ColumnGrid,
  operations: readonly Operation[],
  countEntry: boolean,
): LinearProgram {
  const poses = new ConstraintFamily(0, 0);
  const pose = ({ column, level, carrying }: AgentPose): number => 2 * grid.place(column, level) + Number(carrying);
  // A block of the target is delivered once more often than it is picked up; any other, as often.
  const blocks = new ConstraintFamily(0, 0);
  grid.targets.forEach((target, column) => {
    for (let height = 1; height <= target; height++) blocks.at(grid.place(column, height), 1, 1);
  });
  operations.forEach((operation, variable) => {
    const { type, to, height } = operation;
    if (type === 'wait') return;
    const [before, after] = [poseBefore(operation), poseAfter(operation)];
    if (before) poses.at(pose(before)).plus.push(variable);
    if (after) poses.at(pose(after)).minus.push(variable);
    if (!isWork(operation)) return;
    if (type === 'deliver') blocks.at(grid.place(to, height)).plus.push(variable);
    else blocks.at(grid.place(to, height + 1)).minus.push(variable);
  });
  const costs = operations.map((operation) => costOfOperation(operation, countEntry));
  return { costs, rows: [...poses.rows, ...blocks.rows] };
}
