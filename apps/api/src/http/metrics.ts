import { addDays } from '@samkjor/domain';
import { cutOffOf, readSettings, Service } from '@samkjor/service';
import {
  countPendingDeliveries,
  countPendingMessages,
  countPlansByState,
  countTrips,
  publishedPlan,
} from '@samkjor/store';
import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** What one process tells Prometheus. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly up = this.gauge('database_up', '1 if the database answers.');
  private readonly unpublished = this.gauge('tomorrow_unpublished', '1 if tomorrow has no published plan.');
  private readonly trips = this.gauge('tomorrow_trips', 'Trips in force for tomorrow.');
  private readonly pastCutOff = this.gauge('seconds_past_cut_off', "Since tomorrow's cut-off; negative before it.");
  private readonly plans = this.gauge('plans', 'Plans by state.', ['state']);
  private readonly deliveries = this.gauge(
    'pending_webhook_deliveries',
    'Webhook deliveries that have yet to succeed.',
  );
  private readonly messages = this.gauge('pending_messages', 'Mail and Web Push that has yet to be sent.');
  private readonly requests = new Histogram({
    name: 'samkjor_request_seconds',
    help: 'Time to answer a request.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });

  constructor(private readonly service: Service) {
    collectDefaultMetrics({ register: this.registry });
  }

  readonly report: RequestHandler = async (_, response) => {
    try {
      await this.readDatabase();
      this.up.set(1);
    } catch {
      this.up.set(0);
    }
    response.type(this.registry.contentType).send(await this.registry.metrics());
  };

  readonly timeRequest: RequestHandler = (request, response, next) => {
    const stop = this.requests.startTimer();
    const route = /^\/(graphql|export|import|map|app|calendar)\b/.exec(request.path)?.[1] ?? 'console';
    response.once('close', () => {
      const labels = { route, status: response.statusCode };
      this.service.log.debug({ ...labels, seconds: stop(labels) }, 'request');
    });
    next();
  };

  private async readDatabase(): Promise<void> {
    const { service } = this;
    const { db } = service;
    const tomorrow = addDays(service.today, 1);
    this.unpublished.set((await publishedPlan(db, tomorrow)) ? 0 : 1);
    this.trips.set(await countTrips(db, tomorrow));
    const cutOff = cutOffOf(service, await readSettings(db), tomorrow);
    this.pastCutOff.set(Math.round((service.now().getTime() - cutOff.getTime()) / 1000));
    this.deliveries.set(await countPendingDeliveries(db));
    this.messages.set(await countPendingMessages(db));
    const states = await countPlansByState(db);
    this.plans.reset();
    for (const [state, count] of states) this.plans.set({ state }, count);
  }

  private gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name: `samkjor_${name}`, help, labelNames, registers: [this.registry] });
  }
}
