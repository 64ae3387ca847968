import type { ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import { packageUrl } from '@samkjor/domain';
import { readSettings, type Service, type SignIn } from '@samkjor/service';
import express, { type RequestHandler, type Response, Router } from 'express';
import staticGzip from 'express-static-gzip';

const [CONSOLE, APP] = ['console', 'commuter'].map((name) => fileURLToPath(packageUrl(`dist/${name}`)));
const CONSOLE_PAGES = [
  '/',
  '/start',
  '/day',
  '/day/print',
  '/trips',
  '/people/:id',
  '/employers',
  '/report',
  '/history',
  '/meeting-points',
  '/settings',
  '/explorer',
  '/signed-in',
];

/** A web worker obeys the policy sent with its own script. Under the API's, it could fetch nothing. */
const setHeaders = (response: ServerResponse): void => response.removeHeader('content-security-policy');

/** The files of the console and of the commuters' app, and the page of each at its own addresses. */
export function webAppRoutes(service: Service, signIn: SignIn): Router {
  const page = async (
    response: Response,
    folder: string,
    client: 'CONSOLE_CLIENT_ID' | 'APP_CLIENT_ID',
    mapStyleUrl?: string,
  ): Promise<void> => {
    const issuers = await Promise.all(
      signIn.issuers.filter(({ provider }) => provider[client]).map((issuer) => issuer.origins()),
    );
    response
      .set({ 'content-security-policy': policy(mapStyleUrl, issuers.flat()), 'cache-control': 'no-cache' })
      .sendFile('index.html', { root: folder });
  };
  return Router({ strict: true })
    .use('/assets', assets(CONSOLE))
    .use('/app/assets', assets(APP))
    .get('/app', (_, response) => response.redirect('/app/'))
    .get(/^\/app\/[\w/-]*$/, (_, response) => page(response, APP, 'APP_CLIENT_ID'))
    .use('/app', express.static(APP, { index: false, setHeaders }))
    .get(
      CONSOLE_PAGES.flatMap((path) => [path, `${path}/`]),
      async (request, response) => {
        const mapStyleUrl = await readSettings(service.db).then(
          (settings) => settings.mapStyleUrl,
          () => undefined,
        );
        // Signing in again happens in a pop-up, which must be able to answer the page that opened it.
        response.set(
          'cross-origin-opener-policy',
          request.path === '/signed-in' ? 'unsafe-none' : 'same-origin-allow-popups',
        );
        await page(response, CONSOLE, 'CONSOLE_CLIENT_ID', mapStyleUrl);
      },
    );
}

/** The build has compressed them. */
function assets(folder: string): RequestHandler {
  return staticGzip(`${folder}/assets`, { index: false, serveStatic: { immutable: true, maxAge: '1y', setHeaders } });
}

/** Scripts and styles come from here alone. A base map's tiles and fonts may lie on other hosts than its style. */
function policy(mapStyleUrl: string | undefined, issuerOrigins: readonly string[]): string {
  const map = mapStyleUrl ? ` https: ${new URL(mapStyleUrl).origin}` : '';
  return [
    "default-src 'none'",
    ...['script', 'style', 'worker', 'manifest'].map((kind) => `${kind}-src 'self'`),
    "font-src 'self' data:",
    `img-src 'self' data: blob:${map}`,
    [`connect-src 'self'${map}`, ...new Set(issuerOrigins)].join(' '),
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}
