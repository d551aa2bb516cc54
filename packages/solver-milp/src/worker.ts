import { runThread, tree } from '@mound/exact';

void runThread(tree);
