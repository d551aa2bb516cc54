// The viewer's HTTP routes: the status, content type and top-level JSON fields of each answer.
import { useNats } from '../nats';
import { startViewer } from '../viewer';
import { fieldsOf, type Probe } from './facts';

export const probeRoutes: Probe = async (workspace, release) => {
  await useNats(workspace);
  await workspace.mound(['planner', release.path('files/plan.json'), '--mission', 'queued']).succeeds();
  const viewer = await startViewer(workspace);
  const plan = release.text('files/plan.json');
  const { instance } = JSON.parse(plan) as { instance: unknown };
  const requests: [route: string, body?: string][] = [
    ['GET /'],
    ['HEAD /'],
    ['GET /api/example?name=watchtower.txt'],
    ['POST /api/read?name=plan.json', plan],
    ['POST /api/plan', JSON.stringify({ instance, engine: 'fast', timeLimit: 1 })],
    ['POST /api/stop?job=none'],
    ['GET /api/lobby'],
    ['GET /api/follow?mission=queued'],
    ['POST /api/command?mission=queued', JSON.stringify({ verb: 'PAUSE' })],
    ['POST /api/build', JSON.stringify({})],
  ];

  const facts: string[] = [];
  for (const [route, body] of requests) {
    const [method, path] = route.split(' ');
    const response = await fetch(new URL(path!, viewer), { method, body });
    const type = response.headers.get('content-type')?.split(';')[0];
    facts.push(`${route}: answers ${response.status} with ${type}`);
    if (type === 'application/json') facts.push(...fieldsOf(route, await response.json(), 1));
    else await response.body?.cancel();
  }
  return facts;
};
