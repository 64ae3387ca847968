import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { RegionMap, Service } from '@samkjor/service';
import { Router } from 'express';

/** It holds the map's version, so a tile can be kept for ever. */
export function tilePath({ prepared }: RegionMap): string {
  return `/map/${prepared.version}/{z}/{x}/{y}.mvt`;
}

/** The street map. It is OpenStreetMap's public data and nothing else, so anyone may have it. */
export function tileRoutes(service: Service): Router {
  return Router().get('/map/:version/:zoom/:x/:y.mvt', async (request, response, next) => {
    const { map } = service;
    const { version, zoom, x, y } = request.params;
    if (version !== map?.prepared.version) return next();
    const tile = await map.tile({ zoom: Number(zoom), x: Number(x), y: Number(y) });
    response.set('cache-control', 'public, max-age=31536000, immutable').vary('accept-encoding');
    if (!tile) return void response.status(204).end();
    response.type('application/vnd.mapbox-vector-tile');
    if (request.acceptsEncodings('gzip')) response.set('content-encoding', 'gzip').send(tile);
    else response.send(await promisify(gunzip)(tile));
  });
}
