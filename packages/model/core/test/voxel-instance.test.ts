import { checkInstance, formatBlockState, InputError, isBlockState, LIMITS, parseBlockState } from '@mound/model/core';
import { voxelInstance } from './voxel-plans';

describe('checkInstance on voxel instances', () => {
  const sound = voxelInstance({ target: 'S110 D770', initial: '#110' });

  test('accepts a sound one, with or without an initial site', () => {
    expect(() => checkInstance(sound)).not.toThrow();
    expect(() => checkInstance({ ...sound, initial: undefined })).not.toThrow();
  });

  test.each([
    [{ maxAgents: 0 }, 'the number of agents'],
    [{ durations: null }, 'the durations'],
    [{ capacity: 0 }, 'the capacity'],
    [{ capacity: '64' }, 'not "64"'],
    [{ size: [9] }, 'the size must be [X, Y]'],
    [{ size: [9, LIMITS.side + 1] }, 'each side'],
    [{ palette: {} }, 'the palette must be a list'],
    [{ palette: [null] }, 'entry 0 of the palette'],
    [{ palette: [{ block: 'stone; op me' }] }, 'is no block'],
    [{ palette: [{ block: 'stone', fixture: 1 }] }, 'fixture must be'],
    [{ palette: [{ block: 'stone', needs: 'below' }] }, 'needs must be'],
    [{ palette: [{ block: 'stone', spans: 'toString' }] }, 'spans must be'],
    [{ target: undefined }, 'target must be a list'],
    [{ initial: null }, 'initial must be a list'],
    [{ target: [[1, 1, 0]] }, 'whole numbers'],
    [{ target: [[1, 1, 0.5, 0]] }, 'whole numbers'],
    [{ target: [[1, 1, 0, 6]] }, 'not in the palette'],
    [{ initial: [[1, 1, 0, -2]] }, 'not in the palette'],
    [{ target: [[1, 1, -1, 0]] }, 'z must be'],
    [{ target: [[1, 1, LIMITS.height, 0]] }, 'z must be'],
    [voxelInstance({ target: '#110' }), 'not in the palette'],
    [voxelInstance({ target: 'S010' }), '(0, 1, 0), which is not inside the border'],
    [voxelInstance({ target: 'B710' }), '(8, 1, 0), which is not inside the border'],
    [voxelInstance({ initial: 'S110 P110' }), 'initial fills (1, 1, 0) twice'],
    [voxelInstance({ target: 'D110 S111' }), 'target fills (1, 1, 1) twice'],
  ])('names the fault of malformed instance %#', (changes, message) => {
    const check = () => checkInstance({ ...sound, ...changes });
    expect(check).toThrow(InputError);
    expect(check).toThrow(message);
  });
});

describe('block states', () => {
  test('are split into a name and properties', () => {
    expect(parseBlockState('stone')).toEqual({ name: 'stone', properties: {} });
    expect(parseBlockState('minecraft:oak_log[axis=x]')).toEqual({ name: 'oak_log', properties: { axis: 'x' } });
  });

  test.each([
    ['minecraft:stone', 'stone'],
    ['oak_stairs[half=top,facing=east]', 'oak_stairs[facing=east,half=top]'],
  ])('%s is written as %s', (text, written) => {
    expect(isBlockState(text)).toBe(true);
    expect(formatBlockState(parseBlockState(text))).toBe(written);
  });

  test.each(['', 'Stone', 'mod:stone', 'stone\n', 'stone 1', 'a[]', 'a[b]', 'a[b=c,]', 'a[b=c', 'chest{Items:[]}', 7])(
    '%j is none',
    (text) => expect(isBlockState(text)).toBe(false),
  );
});
