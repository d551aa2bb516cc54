// The viewer's HTTP routes. A route and its fields stay once they are released: `compatibility/` tests them.
import type { RequestListener } from 'node:http';
import { packagePath } from '@mound/bundles';
import { InputError } from '@mound/model/core';
import type { PlayableContent } from '../contract';
import { Exchange, HttpError } from './exchange';
import { refusalOf } from './guard';
import type { Missions } from './missions';
import { pageOf } from './page';
import { PlanningService } from './planner';
import { contentOfBytes, contentOfFile, type ContentOptions } from './content';

export interface Services {
  readonly page: string;
  readonly examples: readonly string[];
  readonly missions: Missions | undefined;
  readonly hostNames: readonly string[];
}

type RouteHandler = (exchange: Exchange, query: (name: string) => string) => unknown;

export function createListener(services: Services): RequestListener {
  const routes = new Map(Object.entries(routesOf(services)));
  return (request, response) => {
    const exchange = new Exchange(request, response);
    const serve = async (): Promise<void> => {
      const [path, search] = (request.url ?? '').split(/\?(.*)/);
      const refusal = refusalOf(request.headers, path === '/', services.hostNames);
      if (refusal) throw new HttpError(403, refusal);
      const route = routes.get(`${request.method} ${path}`);
      if (!route) throw new HttpError(404, 'there is no such page');
      await route(exchange, (name) => new URLSearchParams(search).get(name) ?? '');
    };
    serve().catch((error: unknown) => exchange.fail(error));
  };
}

function routesOf({ page, examples, missions }: Services): Record<string, RouteHandler> {
  const planner = new PlanningService();
  const requireMissions = (): Missions => {
    if (missions) return missions;
    throw new HttpError(409, 'this viewer was started without --nats');
  };
  const sendPage: RouteHandler = (exchange) => exchange.send('text/html', page);
  return {
    'GET /': sendPage,
    'HEAD /': sendPage,
    'GET /api/example': async (exchange, query) => {
      if (!examples.includes(query('name'))) throw new HttpError(404, 'there is no such example');
      exchange.json(await contentOfFile({ path: packagePath('examples', query('name')) }));
    },
    'POST /api/read': async (exchange, query) => {
      const [overhangs, rules] = ['overhangs', 'rules'].map((name) => query(name) || undefined);
      const [agents, capacity] = ['agents', 'capacity'].map((name) => (query(name) ? Number(query(name)) : undefined));
      const margin = query('margin') === 'auto' ? 'auto' : undefined;
      const playsInvalid = query('invalid') === 'play';
      const options = { overhangs, rules, agents, capacity, margin, playsInvalid } as ContentOptions;
      exchange.json(await contentOfBytes(await exchange.bytes(), query('name'), options));
    },
    'POST /api/page': async (exchange) => {
      const show = await exchange.fields<PlayableContent>();
      if (show.kind !== 'plan' && show.kind !== 'recording') throw new InputError('a page holds a plan or a recording');
      exchange.json({ page: pageOf({ show: { ...show, notes: [] } }) });
    },
    'POST /api/plan': (exchange) => planner.plan(exchange),
    'POST /api/stop': (exchange, query) => {
      planner.stop(query('job'));
      exchange.json({});
    },
    'GET /api/lobby': async (exchange) => exchange.json(await requireMissions().missionList()),
    'GET /api/follow': (exchange, query) => requireMissions().follow(query('mission'), exchange),
    'POST /api/command': (exchange, query) => requireMissions().command(query('mission'), exchange),
    'POST /api/build': (exchange) => requireMissions().build(exchange),
  };
}
