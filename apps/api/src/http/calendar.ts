import { calendarFeed, type Service } from '@samkjor/service';
import { Router } from 'express';

export function calendarPath(key: string): string {
  return `/calendar/${key}.ics`;
}

/** A calendar can send no token, so the address is the secret. */
export function calendarRoutes(service: Service): Router {
  return Router().get(calendarPath(':key'), async (request, response, next) => {
    const feed = await calendarFeed(service, String(request.params.key));
    if (feed) response.set('x-robots-tag', 'noindex').type('text/calendar').send(feed);
    else next();
  });
}
