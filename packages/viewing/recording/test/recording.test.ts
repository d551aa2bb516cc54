import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@mound/model/core';
import { MissionHistory, compact } from '@mound/viewing/playback';
import { scratchFolder, lanes } from '@mound/testing';
import fc from 'fast-check';
import { at, barrier, link, opening, report } from '../../playback/test/fake-events';
import { VOXEL_PLANS } from '../../playback/test/voxel-plans';
import { isRecording, readRecording, Recorder } from '../src';

const folder = scratchFolder();
const EVENTS = [
  ...opening(lanes(2, 0)),
  barrier(0, 0, [1, 1], [0, 0]),
  report(0.2, 0, 0, 200),
  at(1, { type: 'pulse', waitingFor: [1] }),
  at(2, { type: 'notice', kind: 'FAULT', agent: 1, text: 'agent 1 has\nfallen silent' }),
];

function record(events) {
  const path = join(folder, 'mission.jsonl');
  const recorder = new Recorder(path, 'wall-1');
  for (const event of events) recorder.add(event);
  recorder.close();
  return readFileSync(path, 'utf8');
}

const read = (text) => readRecording(Buffer.from(text), 'mission.jsonl');

test('a recording gives back what was seen, also after an editor on Windows has saved it', () => {
  const text = record([...EVENTS, link(3)]);
  for (const variant of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}\r\n`, text.trimEnd()]) {
    expect(isRecording(Buffer.from(variant))).toBe(true);
    expect(read(variant)).toEqual({ mission: 'wall-1', events: EVENTS.map(compact), notes: [] });
  }
});

test('only a mission under voxel rules is recorded as version 2, even if it was first opened with others', () => {
  const voxel = [at(-4, { type: 'opening', rules: 'VOXEL' }), ...opening(VOXEL_PLANS[0]).slice(1)];
  const versions = [EVENTS, voxel, [EVENTS[0], ...voxel]].map((events) => {
    const text = record(events);
    expect(read(text).events).toEqual(events.map(compact));
    return JSON.parse(text.split('\n')[0]).version;
  });
  expect(versions).toEqual([1, 2, 2]);
});

test('a plan is no recording, whatever it is called', () => {
  expect(isRecording(Buffer.from(JSON.stringify({ name: '"format":"mound-recording"', ...lanes(1, 0) })))).toBe(false);
});

test('no file is touched until there is something to record', () => {
  const recorder = new Recorder(join(folder, 'none.jsonl'), 'wall-1');
  recorder.add(link(0));
  recorder.close();
  expect(existsSync(join(folder, 'none.jsonl'))).toBe(false);
});

test('a recording that breaks off is read up to there', () => {
  const { events, notes } = read(record(EVENTS).slice(0, -20));
  expect([events.length, notes]).toEqual([EVENTS.length - 1, [expect.stringContaining('breaks off')]]);
});

test('lines of an unknown type are skipped', () => {
  expect(read(`${record(EVENTS)}{"type":"weather","time":1}\n`).events).toHaveLength(EVENTS.length);
});

test.each([
  [
    'a newer version',
    (text) => text.replace('"version":1', '"version":3'),
    /version 3, and this Mound knows only versions 1 and 2/,
  ],
  ['a damaged line', (text) => text.replace('{"type":"report"', '{oops'), /line 6: it is not JSON/],
  ['an invalid plan', (text) => text.replace(':"deliver"', ':"pick_up"'), /line 4: agent 0, pick_up/],
  ['an event without a time', (text) => text.replace('"time"', '"when"'), /line 2: an event needs a type and a time/],
  ['a header alone', (text) => text.slice(0, text.indexOf('\n')), /is empty/],
])('%s is refused by name', (_what, damage, message) => {
  const reading = () => read(damage(record(EVENTS)));
  expect(reading).toThrow(InputError);
  expect(reading).toThrow(message);
});

test('whatever a field holds, a recording is refused or can be shown', () => {
  const lines = record(EVENTS).trim().split('\n');
  fc.assert(
    fc.property(fc.nat(lines.length - 1), fc.nat(), fc.jsonValue({ maxDepth: 2 }), (number, field, value) => {
      const fields = JSON.parse(lines[number]);
      fields[Object.keys(fields)[field % Object.keys(fields).length]] = value;
      let recording;
      try {
        recording = read(lines.with(number, JSON.stringify(fields)).join('\n'));
      } catch (error) {
        return error instanceof InputError;
      }
      const history = new MissionHistory(recording.mission);
      for (const event of recording.events) history.add(event);
      return history.snapshotAt().done <= 6;
    }),
    { numRuns: 500 },
  );
});
