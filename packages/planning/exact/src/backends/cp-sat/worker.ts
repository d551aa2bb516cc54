// Entry point of a worker thread of the `cp-sat` engine.
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import type { IntegerSolver } from '../../search/integer-search';
import type { ExactWorkerInput } from '../../search/messages';
import { completeSearchWith } from '../../search/presolve-and-solve';
import { runThread } from '../../search/thread';
import { cpSatSolver, type CpSat } from './cp-sat';
import { locateOrTools } from './locate';

const { seed, deadline } = workerData as ExactWorkerInput;

// Loaded on first use: small problems are solved without it, and only one thread ever needs it.
const solve: IntegerSolver = async (program, search) => {
  const { CpSat } = (await import(pathToFileURL(locateOrTools()!).href)) as { CpSat: CpSat };
  return cpSatSolver(CpSat, seed, deadline)(program, search);
};

void runThread(completeSearchWith(solve));
