// Fetches nats-server while the network is known to be there. If that fails, the first run tries again and explains.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export default function prefetch(dist) {
  spawnSync(process.execPath, [join(dist, 'fetch-nats.js')], { stdio: 'ignore', timeout: 150_000 });
}
