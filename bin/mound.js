#!/usr/bin/env node
// `mound run` answers a signal with a message, also one that comes while it loads. With any listener, Node keeps a signal
// until the event loop first turns, and by then the command has added its own (see its interrupt.ts).
if (process.argv[2] === 'run') {
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.on(name, () => undefined);
}

const { existsSync } = require('node:fs');
const { join } = require('node:path');

const cli = join(__dirname, '..', 'dist', 'cli.js');
if (existsSync(cli)) {
  require(cli);
} else {
  console.error('mound: not built yet. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
