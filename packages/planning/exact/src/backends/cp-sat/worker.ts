import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import type { IntegerSolver } from '../../lp';
import type { Job } from '../../messages';
import { finishBy } from '../../settle';
import { runThread } from '../../thread';
import { cpSatSolver, type CpSat } from './cp-sat';
import { locateOrTools } from './locate';

const { seed, deadline } = workerData as Job;

// Loaded on first use: small problems are settled before that, and only one thread ever needs it.
const solve: IntegerSolver = async (program, search) => {
  const { CpSat } = (await import(pathToFileURL(locateOrTools()!).href)) as { CpSat: CpSat };
  return cpSatSolver(CpSat, seed, deadline)(program, search);
};

void runThread(finishBy(solve));
