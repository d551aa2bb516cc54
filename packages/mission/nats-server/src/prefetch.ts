// Prints the path of nats-server, which it fetches if need be. With --reserve, which a build gives, it only puts the last
// resort aside, and may print an empty line.
import { messageOf } from '@mound/model/core';
import { findNatsServer, reserveLastResort } from './binary';

(process.argv.includes('--reserve') ? reserveLastResort() : findNatsServer()).then(
  (path) => console.log(path ?? ''),
  (error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  },
);
