import { once } from 'node:events';
import { request } from 'node:http';
import { instanceOf, RAMP } from '@mound/testing';
import { saveTempFile, start } from '@mound/mission-testing';
import { listExamples } from '../src/server/content';
import { serve } from './browser';

const MB = 2 ** 20;

/** Unlike `fetch`, this sends any header as given. */
async function send(url, path, { body, ...options } = {}) {
  const sent = request(new URL(path, url), { method: body === undefined ? 'GET' : 'POST', agent: false, ...options });
  sent.on('error', () => undefined);
  sent.end(body);
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
}

test('it listens on loopback, and serves only its own page', async () => {
  const viewer = await serve('--allow-host', 'Lab.example');
  const { url } = viewer;
  const { host, port, origin } = new URL(url);
  expect(host).toBe(`127.0.0.1:${port}`);
  const statusOf = async (path, headers, body?) => (await send(url, path, { headers, body })).status;
  const upload = (headers) => statusOf('/api/read?name=a.txt', headers, '1');

  expect(await upload({ origin, 'sec-fetch-site': 'same-origin' })).toBe(200);
  expect(await upload({ host: `localhost:${port}` })).toBe(200);
  expect(await upload({ host: 'lab.example', origin: 'https://lab.example' })).toBe(200);
  expect(await statusOf('/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' })).toBe(200);

  expect(await upload({ origin: 'http://other.example' })).toBe(403);
  expect(await upload({ origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await upload({ origin: 'null' })).toBe(403);
  expect(await upload({ host: `other.example:${port}`, origin: `http://other.example:${port}` })).toBe(403);
  expect(await statusOf('/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'iframe' })).toBe(403);
  expect(await statusOf('/api/lobby', { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'document' })).toBe(403);
  expect(await statusOf('/api/example?name=../package.json', {})).toBe(404);

  viewer.kill('SIGINT');
  expect(await viewer.exit).toBe(0);
});

test('oversized and malformed requests are refused with the cause, and it goes on serving', async () => {
  const { url } = await serve();
  const tooLarge = { status: 413, text: expect.stringContaining('64 MB') };
  const keep = { connection: 'keep-alive' };
  expect(await send(url, '/api/read', { body: '', headers: { 'content-length': 65 * MB } })).toEqual(tooLarge);
  const chunked = { body: Buffer.alloc(65 * MB), headers: { ...keep, 'transfer-encoding': 'chunked' } };
  expect(await send(url, '/api/read', chunked)).toEqual(tooLarge);

  const plan = (body) => send(url, '/api/plan', { body: typeof body === 'string' ? body : JSON.stringify(body) });
  const refusal = (status, words) => ({ status, text: expect.stringContaining(words) });
  expect(await plan('{')).toEqual(refusal(400, 'JSON object'));
  expect(await plan({ instance: instanceOf('1'), timeLimit: 1 })).toEqual(refusal(400, 'on the border'));
  expect(await plan({ instance: RAMP.instance })).toEqual(refusal(400, 'time limit'));
  const engine = { command: 'echo' };
  expect(await plan({ instance: RAMP.instance, timeLimit: 1, engine })).toEqual(refusal(400, 'engine must be one of'));
  const invalid = { body: JSON.stringify({ ...RAMP, makespan: 3 }) };
  expect(await send(url, '/api/read', invalid)).toEqual(refusal(400, 'makespan of 3'));
  const times = ['entry', 'leave', 'pick_up', 'deliver'].map((name) => `${name}_time: 1`);
  times.push('move_time_with_block: 1', 'move_time_without_block: 1');
  const agents = 'agents: [{ instructions: [enter 0 1, move E, break_block N, move W, leave] }]';
  const reRamp = await send(url, '/api/read?invalid=play', {
    body: ['building_heights: [[1]]', agents, ...times].join('\n'),
  });
  expect(JSON.parse(reRamp.text)).toMatchObject({ kind: 'plan', violation: { rule: 'border', time: 2, agent: 0 } });
  expect(await send(url, '/api/page', { body: '{}' })).toEqual(refusal(400, 'a plan or a recording'));
  expect(await send(url, '/api/build', { body: '{}' })).toEqual(refusal(409, '--nats'));
  expect((await send(url, '/')).status).toBe(200);
});

test('every example that the editor offers opens', async () => {
  const { url } = await serve();
  const examples = await listExamples();
  expect(examples).toEqual(expect.arrayContaining(['castle.yaml', 'house.schem', 'watchtower.txt']));
  for (const name of examples) {
    const { kind } = JSON.parse((await send(url, `/api/example?name=${name}`)).text);
    expect([name, kind]).toEqual([name, 'structure']);
  }
});

test('a port in use, a missing file and a malformed plan end it with the cause', async () => {
  const { port } = new URL((await serve()).url);
  const viewers = [['--port', port], ['nowhere.json'], [saveTempFile({ ...RAMP, agents: 3 })]].map((args) =>
    start(['viewer', ...args]),
  );
  expect(await Promise.all(viewers.map(({ exit }) => exit))).toEqual([1, 2, 2]);
  expect(viewers.map(({ output }) => output)).toEqual(
    [`port ${port} is in use`, 'nowhere.json', 'list'].map((words) => expect.stringContaining(words)),
  );
});
