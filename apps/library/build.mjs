import { copyFileSync } from 'node:fs';
import { join } from 'node:path';

export default function publishTypes(dist) {
  copyFileSync(join(import.meta.dirname, 'src', 'api.ts'), join(dist, 'library.d.ts'));
}
