import { Reporter } from '../src/commands/missions/building/reporter';

test('once the run is ending, what its processes announce is not printed', () => {
  const written = [];
  const write = jest.spyOn(process.stderr, 'write').mockImplementation((text) => written.push(text));
  const reporter = new Reporter();
  reporter.say('Reading the site.');
  reporter.close();
  reporter.say('Watch in a browser');
  write.mockRestore();
  expect(written.join('')).toMatch(/^Reading the site\.\n$/);
});
