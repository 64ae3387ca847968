import { fileURLToPath } from 'node:url';
import { packageUrl } from '@samkjor/domain';
import { readSettings, type Service } from '@samkjor/service';
import express, { type Response, Router } from 'express';

const FOLDER = fileURLToPath(packageUrl('dist/console'));

/** A web worker obeys the policy sent with its own script. Under the API's, MapLibre's worker could fetch no tiles. */
const setHeaders = (response: Response): void => response.removeHeader('content-security-policy');

/** The console's files, and its page at each of its own addresses. */
export function consoleRoutes(service: Service): Router {
  return Router()
    .use('/assets', express.static(`${FOLDER}/assets`, { immutable: true, maxAge: '1y', setHeaders }))
    .get(
      ['/', '/day', '/trips', '/history', '/meeting-points', '/settings', '/explorer', '/signed-in'],
      async (_, response) => {
        const mapStyleUrl = await readSettings(service.db).then(
          (settings) => settings.mapStyleUrl,
          () => undefined,
        );
        response
          .set({
            'content-security-policy': policy(mapStyleUrl, service.config.OIDC_ISSUER),
            'cache-control': 'no-cache',
          })
          .sendFile('index.html', { root: FOLDER });
      },
    );
}

/** Scripts and styles come from here alone. A base map's tiles and fonts may lie on other hosts than its style. */
function policy(mapStyleUrl: string | undefined, issuer: string | undefined): string {
  const map = mapStyleUrl ? ` https: ${new URL(mapStyleUrl).origin}` : '';
  return [
    "default-src 'none'",
    ...['script', 'style', 'worker'].map((kind) => `${kind}-src 'self'`),
    "font-src 'self' data:",
    `img-src 'self' data: blob:${map}`,
    `connect-src 'self'${map}${issuer ? ` ${new URL(issuer).origin}` : ''}`,
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}
