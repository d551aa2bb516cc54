export { isRecording, readRecording, Recorder, type Recording } from './recording';
export type * from './settings';
export { watchMission } from './watch';
