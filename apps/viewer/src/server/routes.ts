// The routes serve the page alone, and change with it. Other programs use NATS.
import type { RequestListener } from 'node:http';
import { packagePath } from '@mound/bundles';
import type { ReadOptions } from '@mound/model/formats';
import { Exchange, Refusal } from './exchange';
import { refusalOf } from './guard';
import type { Missions } from './missions';
import { Planner } from './planner';
import { showOfBytes, showOfFile } from './shows';

export interface Services {
  readonly page: string;
  readonly examples: readonly string[];
  readonly missions: Missions | undefined;
  readonly hostNames: readonly string[];
}

type Route = (exchange: Exchange, query: (name: string) => string) => unknown;

export function createListener(services: Services): RequestListener {
  const routes = new Map(Object.entries(routesOf(services)));
  return (request, response) => {
    const exchange = new Exchange(request, response);
    const serve = async (): Promise<void> => {
      const [path, search] = (request.url ?? '').split(/\?(.*)/);
      const refusal = refusalOf(request.headers, path === '/', services.hostNames);
      if (refusal) throw new Refusal(403, refusal);
      const route = routes.get(`${request.method} ${path}`);
      if (!route) throw new Refusal(404, 'there is no such page');
      await route(exchange, (name) => new URLSearchParams(search).get(name) ?? '');
    };
    serve().catch((error: unknown) => exchange.fail(error));
  };
}

function routesOf({ page, examples, missions }: Services): Record<string, Route> {
  const planner = new Planner();
  const onBus = (): Missions => {
    if (missions) return missions;
    throw new Refusal(409, 'this viewer was started without --nats');
  };
  const sendPage: Route = (exchange) => exchange.send('text/html', page);
  return {
    'GET /': sendPage,
    'HEAD /': sendPage,
    'GET /api/example': async (exchange, query) => {
      if (!examples.includes(query('name'))) throw new Refusal(404, 'there is no such example');
      exchange.json(await showOfFile({ path: packagePath('examples', query('name')) }));
    },
    'POST /api/read': async (exchange, query) => {
      const options = { overhangs: query('overhangs') || undefined } as ReadOptions;
      exchange.json(await showOfBytes(await exchange.bytes(), query('name'), options));
    },
    'POST /api/plan': (exchange) => planner.plan(exchange),
    'POST /api/stop': (exchange, query) => {
      planner.stop(query('job'));
      exchange.json({});
    },
    'GET /api/lobby': async (exchange) => exchange.json(await onBus().lobby()),
    'GET /api/follow': (exchange, query) => onBus().follow(query('mission'), exchange),
    'POST /api/command': (exchange, query) => onBus().command(query('mission'), exchange),
    'POST /api/build': (exchange) => onBus().build(exchange),
  };
}
