import { probeCommands } from './commands';
import type { Probe } from './facts';
import { probeMissions } from './missions';
import { probeOutput } from './output';
import { probePackage } from './package';
import { probeProtobuf } from './protobuf';
import { probeRoutes } from './routes';
import { probeVariables } from './variables';

/** A release's facts from each probe are in its `interface/NAME.txt`. */
export const PROBES: Record<string, Probe> = {
  commands: probeCommands,
  missions: probeMissions,
  output: probeOutput,
  package: probePackage,
  protobuf: probeProtobuf,
  routes: probeRoutes,
  variables: probeVariables,
};
