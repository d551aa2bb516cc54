import { runThread } from '../../thread';
import { tree } from '../../tree';

void runThread(tree);
