// Prometheus metrics. Gauges describe the mission that is followed; counters and histograms add up over all missions.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { showAddress, type Address } from '@mound/minecraft/common';
import { indexOfBarrier } from '@mound/mission/protocol';
import { messageOf, MoundError } from '@mound/model/core';
import { STATE_NAMES, type AgentState, type MissionHistory, type WatchEvent } from '@mound/viewing/playback';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Stragglers } from './stragglers';

const AGENT_STATES: AgentState[] = ['working', 'late', 'waiting', 'absent', 'done'];
const BUCKETS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export class Metrics {
  private readonly registry = new Registry();
  private readonly gauges: Gauge[] = [];
  private readonly state = this.gauge('mission_state', '1 for the state that the mission is in.', 'state');
  private readonly agents = this.gauge('agents', 'Agents in each state.', 'state');
  private readonly done = this.gauge('actions_done', 'Actions that are confirmed.');
  private readonly planned = this.gauge('actions_planned', 'Actions in the plan, without waits.');
  private readonly timestep = this.gauge('timestep', 'How far the plan has come.');
  private readonly makespan = this.gauge('makespan', "The plan's last timestep.");
  private readonly idle = this.gauge(
    'idle_seconds',
    'How long nothing has been confirmed, as the coordinator last said.',
  );
  private readonly coordinator = this.gauge('coordinator_silent', '1 while a coordinator is needed and none is heard.');
  private readonly connected = this.gauge('nats_connected', '1 while the monitor is connected to NATS.');
  private readonly faults = this.counter('faults_total', 'Faults that roles have reported.');
  private readonly recoveries = this.counter('recoveries_total', 'Recoveries that roles have reported.');
  private readonly late = this.counter('stragglers_total', 'Actions that took far longer than usual.');
  private readonly actions = this.histogram('action_seconds', "From an action's release to its report.");
  private readonly waits = this.histogram(
    'barrier_wait_seconds',
    'From the first report after a barrier to the next barrier.',
  );
  private history: MissionHistory | undefined;
  private idleSeconds = 0;

  /** Returns the function to call with each event, once that is in the history. */
  follow(history: MissionHistory): (event: WatchEvent) => void {
    [this.history, this.idleSeconds] = [history, 0];
    const stragglers = new Stragglers();
    let barrierIndex = -1;
    let firstReportAt: number | undefined;
    return (event) => {
      if (event.type === 'notice' && event.kind !== 'INFO')
        (event.kind === 'FAULT' ? this.faults : this.recoveries).inc();
      if (event.type === 'link' && event.connected) this.late.inc(stragglers.newIn(history.snapshotAt()).length);
      if (event.type === 'pulse') this.idleSeconds = event.idleSeconds;
      if (event.type === 'report') {
        // A report is any client's to publish, and the histogram refuses what is no number.
        if (event.milliseconds >= 0 && event.milliseconds < Infinity) this.actions.observe(event.milliseconds / 1000);
        firstReportAt ??= event.time;
      }
      if (event.type === 'progress' && indexOfBarrier(event.barrier) > barrierIndex) {
        if (firstReportAt !== undefined) this.waits.observe(Math.max(0, event.time - firstReportAt) / 1000);
        [barrierIndex, firstReportAt] = [indexOfBarrier(event.barrier), undefined];
      }
    };
  }

  /** Serves `/metrics` until `close` is called. */
  async serve({ host, port }: Address): Promise<{ url: string; close: () => void }> {
    const server = createServer((request, response) => {
      if (request.url?.split('?')[0] !== '/metrics') return void response.writeHead(404).end('See /metrics.\n');
      this.updateGauges();
      this.registry.metrics().then(
        (text) => response.writeHead(200, { 'content-type': this.registry.contentType }).end(text),
        (error: unknown) => response.writeHead(500).end(messageOf(error)),
      );
    });
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      throw new MoundError(`cannot serve metrics on ${showAddress({ host, port })}: ${messageOf(error)}`);
    });
    return {
      url: `http://${showAddress({ host, port: (server.address() as AddressInfo).port })}/metrics`,
      close: () => server.close().closeAllConnections(),
    };
  }

  private updateGauges(): void {
    const { history } = this;
    for (const gauge of this.gauges) gauge.reset();
    if (!history?.opened) return;
    const { mission } = history;
    const { state, agents, done, total, timestep } = history.snapshotAt();
    for (const each of Object.keys(STATE_NAMES))
      this.state.set({ mission, state: each.toLowerCase() }, Number(each === state));
    for (const each of AGENT_STATES) {
      this.agents.set({ mission, state: each }, agents.filter((agent) => agent.state === each).length);
    }
    this.done.set({ mission }, done);
    this.planned.set({ mission }, total);
    this.timestep.set({ mission }, timestep);
    this.makespan.set({ mission }, history.planIndex?.plan.makespan ?? 0);
    this.idle.set({ mission }, history.ended ? 0 : this.idleSeconds);
    this.coordinator.set({ mission }, Number(history.coordinatorSilent));
    this.connected.set({ mission }, Number(history.connected !== false));
  }

  private gauge(name: string, help: string, ...labels: string[]): Gauge {
    const gauge = new Gauge({ ...this.settings(name, help), labelNames: ['mission', ...labels] });
    this.gauges.push(gauge);
    return gauge;
  }

  private counter(name: string, help: string): Counter {
    return new Counter(this.settings(name, help));
  }

  private histogram(name: string, help: string): Histogram {
    return new Histogram({ ...this.settings(name, help), buckets: BUCKETS });
  }

  private settings(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `mound_${name}`, help, registers: [this.registry] };
  }
}
