import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { JobQueue } from '../jobs/job-queue.js';

export class Metrics {
  readonly registry = new Registry();

  private readonly requests = new Histogram({
    name: 'stepgraph_http_request_duration_seconds',
    help: 'Time to answer an HTTP request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
    registers: [this.registry],
  });

  constructor(jobs: JobQueue, queryCount: () => number) {
    collectDefaultMetrics({ register: this.registry });
    new Counter({
      name: 'stepgraph_database_queries_total',
      help: 'Database transactions begun to answer requests. Those of jobs are not counted.',
      registers: [this.registry],
      collect(): void {
        this.reset();
        this.inc(queryCount());
      },
    });
    new Gauge({
      name: 'stepgraph_jobs',
      help: 'Jobs in each state, of those that are still remembered.',
      labelNames: ['state'],
      registers: [this.registry],
      async collect(): Promise<void> {
        this.reset();
        // The other figures matter most when Redis is down.
        const counts = await jobs.counts().catch(() => ({}));
        for (const [state, count] of Object.entries<number>(counts)) this.set({ state }, count);
      },
    });
  }

  /** Labels hold a route's pattern and never its path, so a client can't add series. */
  readonly timeRequests: RequestHandler = (request, response, next) => {
    const stop = this.requests.startTimer();
    response.once('close', () =>
      stop({ method: request.method, route: request.route?.path ?? 'other', status: response.statusCode }),
    );
    next();
  };
}
