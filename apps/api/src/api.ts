import { expressMiddleware } from '@as-integrations/express5';
import { fault, InputError } from '@samkjor/domain';
import { FILE_LIMITS } from '@samkjor/exchange';
import {
  can,
  followUploadedMap,
  Refusal,
  registerTrips,
  type Registration,
  type Service,
  SignIn,
  TooManyRequests,
  type Viewer,
} from '@samkjor/service';
import type { TripRow } from '@samkjor/store';
import cors from 'cors';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { batched } from './batched.ts';
import { Context } from './context.ts';
import { HTTP_STATUS, publicError } from './errors.ts';
import { EventFeed } from './event-feed.ts';
import { calendarRoutes } from './http/calendar.ts';
import { demoMailRoutes } from './http/demo-mail.ts';
import { exportRoutes } from './http/exports.ts';
import { Gate } from './http/gate.ts';
import { startApollo } from './http/graphql.ts';
import { healthRoutes, type WorkerStall } from './http/health.ts';
import { importRoutes } from './http/imports.ts';
import type { Listener } from './http/listen.ts';
import { viewerOf } from './http/requests.ts';
import { serveSubscriptions } from './http/subscriptions.ts';
import { tileRoutes } from './http/tiles.ts';
import { webAppRoutes } from './http/web-apps.ts';
import { API_LIMITS } from './limits.ts';
import { Lookups } from './lookups.ts';

/** A file in base64, and a request around it. */
const UPLOAD_BYTES = Math.ceil((FILE_LIMITS.bytes * 4) / 3) + API_LIMITS.bodyBytes;

/** A transaction costs as much as ten requests, so a busy server has few and large ones. */
const REGISTRATION_WAIT_MS = 20;
const MAP_POLL_MS = 5000;
const NOTHING_MAY_LOAD = { useDefaults: false, directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] } };

/** Serves GraphQL, files, the web apps and health on a port. Stopping it closes the port. */
export async function startApi(
  service: Service,
  listener: Listener,
  workerStall?: WorkerStall,
): Promise<{ stop(): Promise<void> }> {
  const gate = new Gate(service, await SignIn.open(service));
  const stopFollowing = await followMap(service);
  const feed = new EventFeed(service);
  const apollo = await startApollo(service);
  const lookups = new Lookups(service.db);
  const register = batched<Registration, TripRow>(
    (registrations) => registerTrips(service, registrations),
    REGISTRATION_WAIT_MS,
  );
  const contextOf = (viewer: Viewer, address = ''): Context =>
    new Context(service, viewer, { countCode: () => gate.countCode(address) }, feed, lookups, register);
  const app = baseApp(service, listener, workerStall)
    .use(helmet({ contentSecurityPolicy: NOTHING_MAY_LOAD }))
    .use(
      ['/graphql', '/export', '/import', '/map'],
      cors({ origin: service.config.SAMKJOR_CORS_ORIGINS.map((url) => new URL(url).origin) }),
    )
    .use(['/graphql', '/export', '/import', '/calendar'], admitting(gate))
    .all(
      '/graphql',
      jsonBody(),
      expressMiddleware(apollo, { context: async ({ req, res }) => contextOf(viewerOf(res), req.ip) }),
    )
    .use(exportRoutes(service), importRoutes(service), tileRoutes(service), calendarRoutes(service))
    .use(demoMailRoutes(service), webAppRoutes(service, gate.signIn))
    .use(() => {
      throw new Refusal('NOT_FOUND', fault('NO_SUCH_ROUTE'));
    })
    .use(replyWithError(service));
  const subscriptions = serveSubscriptions(listener.server, service, gate, contextOf);
  listener.handleWith(app);
  return {
    async stop() {
      stopFollowing();
      await Promise.all([listener.close(), subscriptions.dispose()]);
      await apollo.stop();
    },
  };
}

/** Takes up a map that is uploaded through another process. One that is stored already is opened first. */
async function followMap(service: Service): Promise<() => void> {
  const follow = (): Promise<void> =>
    followUploadedMap(service).catch((error: unknown) =>
      service.log.warn({ error }, 'the uploaded map could not be opened'),
    );
  await follow();
  const timer = setInterval(follow, MAP_POLL_MS).unref();
  return () => clearInterval(timer);
}

/** For a process that is only a worker. */
export function serveHealthOnly(service: Service, listener: Listener, workerStall?: WorkerStall): void {
  listener.handleWith(baseApp(service, listener, workerStall));
}

function baseApp(service: Service, listener: Listener, workerStall?: WorkerStall): Express {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .set('trust proxy', service.config.SAMKJOR_TRUSTED_PROXIES)
    .use(healthRoutes(service, () => listener.isStopping, workerStall));
}

/** Settles who is asking, for `viewerOf`. */
function admitting(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    response.set('cache-control', 'no-store');
    response.locals.viewer = await gate.admit(request.headers.authorization, request.ip);
    next();
  };
}

/** Those who may import can send a file. Apollo needs a body even where the request has none. */
function jsonBody(): RequestHandler {
  const [usual, upload] = [API_LIMITS.bodyBytes, UPLOAD_BYTES].map((limit) => express.json({ limit }));
  return (request, response, next) => {
    const parse = can(viewerOf(response), 'TRIPS_WRITE', 'MEETING_POINTS_WRITE') ? upload : usual;
    parse(request, response, (error?: unknown) => {
      request.body ??= {};
      next(error);
    });
  };
}

/** Errors outside GraphQL have the same form as those within it. */
function replyWithError({ log }: Service): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters.
  return (error: Error & { status?: number; limit?: number; type?: string }, _request, response, _next) => {
    const isAboutRequest = error.status !== undefined && error.status < 500;
    const cause = error.limit
      ? fault('BODY_TOO_LARGE', { kilobytes: Math.floor(error.limit / 1024) })
      : error.type === 'entity.parse.failed'
        ? fault('BODY_NOT_JSON')
        : fault('REQUEST_UNREADABLE');
    const told = publicError(isAboutRequest ? new InputError(cause) : error, log);
    if (response.headersSent) return void response.destroy();
    if (error instanceof TooManyRequests) response.set('retry-after', String(error.retryAfterSeconds));
    if (told.extensions.code === 'UNAUTHENTICATED') response.set('www-authenticate', 'Bearer');
    response.status(isAboutRequest ? error.status! : HTTP_STATUS[told.extensions.code]).json({ errors: [told] });
  };
}
