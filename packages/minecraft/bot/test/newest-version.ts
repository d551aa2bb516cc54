// Imported first, this gives the embedded server's rules the blocks of the newest version.
import { NEWEST_VERSION } from '@mound/minecraft/common';
import { selectVersion } from '../../server/src/version';

selectVersion(NEWEST_VERSION.name);
