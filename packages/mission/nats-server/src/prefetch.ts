// Prints the path of nats-server, which it fetches if need be.
import { messageOf } from '@mound/model/core';
import { findNatsServer } from './binary';

findNatsServer().then(console.log, (error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
