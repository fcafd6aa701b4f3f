import { notify } from "../ui/notices.ts";

/**
 * Registers the service worker. A new version waits until every tab of the old one has closed, so
 * an update never reloads the page, and never takes away the files that an open tab still needs.
 */
export async function workOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    registration?.addEventListener("updatefound", () => {
      registration.installing?.addEventListener("statechange", () => {
        if (registration.waiting && navigator.serviceWorker.controller)
          notify("An update is ready. It starts once you have closed every Verbatim tab.");
      });
    });
  } catch {
    // No service workers here, as on plain HTTP or with storage blocked. The page works online.
  }
}
