// Opens the app without a network, and shows what is pushed. It keeps the app's files and never an answer of the API.

declare const self: ServiceWorkerGlobalScope;
/** From tools/build/web-app.js. The files are those that the page names, and so not the map's. */
declare const BUILD: { readonly base: string; readonly files: string[]; readonly version: string };

/** On a bad network the kept page is better than a wait. */
const PATIENCE_MS = 2000;
const CACHE = `samkjor-${BUILD.version}`;

self.addEventListener('install', (event) => {
  const keepFiles = async (): Promise<void> => (await caches.open(CACHE)).addAll([BUILD.base, ...BUILD.files]);
  event.waitUntil(keepFiles().then(() => self.skipWaiting()));
});

self.addEventListener('activate', (event) => {
  const dropOlder = async (): Promise<unknown> =>
    Promise.all((await caches.keys()).filter((name) => name !== CACHE).map((name) => caches.delete(name)));
  event.waitUntil(dropOlder().then(() => self.clients.claim()));
});

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(self.location.origin + BUILD.base)) return;
  event.respondWith(request.mode === 'navigate' ? page(request) : file(request));
});

/** The server's own comes first, as its content security policy follows the settings. */
async function page(request: Request): Promise<Response> {
  const [fresh, kept] = [fetch(request), await caches.match(BUILD.base)];
  if (!kept) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((response) => (response.status >= 500 ? kept : response)).catch(() => kept), late]);
}

async function file(request: Request): Promise<Response> {
  const kept = await caches.match(request, { ignoreVary: true });
  return kept ?? fetch(request);
}

self.addEventListener('push', (event) => {
  const { title, ...options } = event.data!.json() as { title: string; body: string; tag: string; lang: string };
  // Without `renotify`, the news that a ride is lost would replace that of the ride in silence.
  const shown = { ...options, icon: `${BUILD.base}icon-192.png`, renotify: true };
  event.waitUntil(self.registration.showNotification(title, shown));
});

self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  const open = async (): Promise<unknown> => {
    const [window] = await self.clients.matchAll({ type: 'window' });
    return window ? window.focus() : self.clients.openWindow(BUILD.base);
  };
  event.waitUntil(open());
});

export {};
