import { nearestBlock } from '@mound/minecraft/blocks';
import { blocksIn, read, refusal } from './helpers';

const ints = (...values: number[]) => Buffer.from(new Int32Array(values).buffer);
const text = (value: string) => Buffer.concat([ints(value.length), Buffer.from(value)]);
const map = (values = {}) =>
  Buffer.concat([ints(Object.keys(values).length), ...Object.entries<string>(values).flat().map(text)]);
const chunk = (id: string, ...parts: Buffer[]) =>
  Buffer.concat([Buffer.from(id), ints(Buffer.concat(parts).length, 0), ...parts]);
const vox = (...chunks: Buffer[]) =>
  Buffer.concat([
    Buffer.from('VOX '),
    ints(150),
    Buffer.from('MAIN'),
    ints(0, Buffer.concat(chunks).length),
    ...chunks,
  ]);
const model = (size: number[], ...voxels: number[][]) =>
  Buffer.concat([chunk('SIZE', ints(...size)), chunk('XYZI', ints(voxels.length), Buffer.from(voxels.flat()))]);
const transform = (id, child, frame = {}, own = {}) =>
  chunk('nTRN', ints(id), map(own), ints(child, -1, 0, 1), map(frame));
const group = (id, ...children) => chunk('nGRP', ints(id), map(), ints(children.length, ...children));
const shape = (id, index) => chunk('nSHP', ints(id), map(), ints(1, index), map());

const [WHITE, RED, BLUE] = [0xffffff, 0xee0000, 0x0000ee].map(nearestBlock);
const blocks = async (bytes) => blocksIn((await read(bytes, { rules: 'voxel', margin: 0 })).instance);

test('z is up and y is north, in the default colours', async () => {
  const corner = model([2, 2, 2], [0, 0, 0, 1], [1, 0, 0, 216], [0, 1, 0, 236], [0, 0, 1, 216]);
  expect(await blocks(vox(corner))).toEqual({ '1,2,0': WHITE, '2,2,0': RED, '1,1,0': BLUE, '1,2,1': RED });
});

test("a file's own colours count from 1", async () => {
  const colours = chunk('RGBA', Buffer.from([0, 0, 0xee, 255]), Buffer.alloc(1020));
  expect(await blocks(vox(model([1, 1, 1], [0, 0, 0, 1]), colours))).toEqual({ '1,1,0': BLUE });
});

test('the scene graph moves, turns and hides models', async () => {
  // A quarter turn about z, which takes x to y: the rows are (0, -1, 0), (1, 0, 0) and (0, 0, 1).
  const scene = [transform(0, 1), group(1, 2, 3, 4), transform(2, 5), transform(3, 5, { _t: '0 0 2', _r: '17' })];
  const hidden = transform(4, 5, { _t: '9 9 9' }, { _hidden: '1' });
  const bar = model([2, 2, 1], [0, 0, 0, 216], [1, 0, 0, 236]);
  expect(await blocks(vox(bar, ...scene, hidden, shape(5, 0)))).toEqual({
    '1,2,0': RED,
    '2,2,0': BLUE,
    '2,2,2': RED,
    '2,1,2': BLUE,
  });
});

const dot = model([1, 1, 1], [0, 0, 0, 1]);
const doubling = Array.from({ length: 40 }, (_, id) => group(id, id + 1, id + 1));
test.each([
  ['half a file', vox(dot).subarray(0, 40), /cut short/],
  ['no voxels', vox(model([1, 1, 1])), /no visible voxels/],
  ['a stray voxel', vox(model([1, 1, 1], [1, 0, 0, 1])), /outside its model/],
  ['a circular scene', vox(dot, transform(0, 0)), /nested deeper/],
  ['a scene that doubles', vox(dot, ...doubling, shape(40, 0)), /limit of 100000 nodes/],
  ['models far apart', vox(dot, group(0, 1, 2), transform(1, 2, { _t: '9000 9000 9000' }), shape(2, 0)), /limit is/],
])('%s is refused', async (_, bytes, message) => expect(await refusal(bytes)).toMatch(message));
