/*
 * The service worker. A server that answers always wins, since another app may have taken this address since.
 * So after an update, tabs of several releases can be open at once. The newest worker serves them all, from one cache.
 */
import { cleanupOutdatedCaches, PrecacheController } from "workbox-precaching";

declare const self: ServiceWorkerGlobalScope;

/** A network that is there but carries nothing would otherwise keep the page away for minutes. */
const PATIENCE_MS = 8000;

const files = new PrecacheController();
const { cacheName } = files.strategy;
files.addToCacheList(self.__WB_MANIFEST);
cleanupOutdatedCaches();

/** An asset's name holds a hash of its content, so the stored one is right, whichever release stored it. */
async function fromCacheOrServer(request: Request): Promise<Response> {
  return (await caches.match(request.url, { cacheName })) ?? fetch(request);
}

async function fromServerOrCache(request: Request, path: string): Promise<Response> {
  const cached = await files.matchPrecache(path);
  if (!cached) return fetch(request);
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, cached));
  return Promise.race([fetch(request, { cache: "no-cache" }).catch(() => cached), late]);
}

/** Deletes the files of other releases, unless an open tab or a newer worker may need them. */
async function deleteUnusedFiles(event: FetchEvent): Promise<void> {
  const tabs = await self.clients.matchAll({ type: "window" });
  if (tabs.some(({ id }) => id !== event.resultingClientId)) return;
  await navigator.locks.request(cacheName, { ifAvailable: true }, async (lock) => {
    const { installing, waiting } = self.registration;
    // Workbox names this step for the event at which it usually runs.
    if (lock && !installing && !waiting) await files.activate(event);
  });
}

self.addEventListener("install", (event) => {
  // Files that are already stored are not fetched again, so none may be deleted meanwhile.
  event.waitUntil(navigator.locks.request(cacheName, () => files.install(event)));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// A tab that has no worker asks for this one.
self.addEventListener("message", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { scope } = self.registration;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, "") || "index.html";
  if (path.startsWith("assets/")) event.respondWith(fromCacheOrServer(request));
  else if (files.getCacheKeyForURL(path)) event.respondWith(fromServerOrCache(request, path));
  if (request.mode === "navigate") event.waitUntil(deleteUnusedFiles(event));
});
