import type { CommandGroup } from '../../command';
import { addAbort, addPause, addResume } from './control';
import { addDoctor } from './doctor/command';
import { addAgent, addCoordinator, addPlanner, addWorld } from './roles';
import { addRun } from './run';
import { addServer } from './server';

export const missions: CommandGroup = [
  addRun,
  addPlanner,
  addCoordinator,
  addAgent,
  addWorld,
  addServer,
  addDoctor,
  addPause,
  addResume,
  addAbort,
];
