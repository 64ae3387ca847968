import { type Service, showsDemoMail } from '@samkjor/service';
import { type DemoMailRow, latestDemoMail } from '@samkjor/store';
import escapeHtml from 'escape-html';
import { type Request, Router } from 'express';
import { z } from 'zod';
import { parametersOf, text } from './requests.ts';

export const DEMO_MAIL_PATH = '/demo/mail';
const SHOWN = 50;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'";
const STYLE = `:root { color-scheme: light dark } body { font: 1rem/1.5 system-ui, sans-serif; max-width: 45rem; margin: auto; padding: 1rem }
  article { border-top: 1px solid gray; margin-top: 1.5rem } h2 { font-size: 1.15rem; margin-bottom: 0 } p { white-space: pre-line; overflow-wrap: anywhere }
  input, button { font: inherit; max-width: 100% }`;

/** The mail of a demo without an SMTP server. It has sign-in codes, so only this machine's own browser gets it. */
export function demoMailRoutes({ config, db }: Service): Router {
  return Router().get(DEMO_MAIL_PATH, async (request, response, next) => {
    if (!showsDemoMail(config) || !isLocal(request)) return next();
    const { to = '' } = parametersOf(request, z.object({ to: text }));
    const mails = await latestDemoMail(db, SHOWN, to.trim().toLowerCase());
    response.set({ 'content-security-policy': POLICY, 'cache-control': 'no-store' }).send(page(mails, to));
  });
}

/** Neither through a proxy, nor under a stranger's name that has been pointed here. */
function isLocal({ socket, headers }: Request): boolean {
  const isProxied = ['forwarded', 'x-forwarded-for', 'x-real-ip'].some((name) => name in headers);
  return (
    !isProxied &&
    /^(::1|(::ffff:)?127\.[\d.]+)$/.test(socket.remoteAddress ?? '') &&
    /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/.test(headers.host ?? '')
  );
}

function page(mails: readonly DemoMailRow[], to: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <title>The demo's mail – Samkjør</title><style>${STYLE}</style>
    <main><h1>The demo's mail</h1><p>Nothing is sent. These are the latest ${SHOWN} that would have been; load the page again for new ones.</p>
    <form><label>To <input name="to" type="search" value="${escapeHtml(to)}"></label> <button>Show</button></form>
    ${mails.map(article).join('') || '<p>There is no mail.</p>'}</main></html>`;
}

/** Only the links at a mail's end are made live, each of which has a line of its own. */
function article({ email, subject, text: body }: DemoMailRow): string {
  const linked = escapeHtml(body.trim()).replace(/^(.+):\n(https?:\/\/\S+)$/gm, '<a href="$2">$1</a>');
  return `<article><h2>${escapeHtml(subject)}</h2><small>To ${escapeHtml(email)}</small><p>${linked}</p></article>`;
}
