import type { CommandGroup } from '../../command';
import { addBench } from './bench';
import { addPlan } from './plan';
import { addSuites } from './suites';

export const planning: CommandGroup = [addPlan, addBench, addSuites];
