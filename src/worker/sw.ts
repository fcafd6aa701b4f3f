/* The service worker. A server that answers always wins, since another app may have taken this address since. */
import { cleanupOutdatedCaches, getCacheKeyForURL, matchPrecache, precache } from "workbox-precaching";

declare const self: ServiceWorkerGlobalScope;

/** A network that is there but carries nothing would otherwise keep the page away for minutes. */
const PATIENCE_MS = 8000;

precache(self.__WB_MANIFEST);
cleanupOutdatedCaches();

async function fromServerOrCache(request: Request, path: string): Promise<Response> {
  const cached = await matchPrecache(path);
  // The name of such a file holds a hash of its content, so no server has another.
  if (cached && path.startsWith("assets/")) return cached;
  if (!cached) return fetch(request);
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, cached));
  return Promise.race([fetch(request, { cache: "no-cache" }).catch(() => cached), late]);
}

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { scope } = self.registration;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, "") || "index.html";
  if (getCacheKeyForURL(path)) event.respondWith(fromServerOrCache(request, path));
});
