// Entry point of a worker thread of the `milp` engine.
import { runThread } from '../../search/thread';
import { branchAndBound } from '../../search/branch-and-bound';

void runThread(branchAndBound);
