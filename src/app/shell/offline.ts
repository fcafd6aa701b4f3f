/** Registers the service worker, which stores the page's files. An update never reloads the page. */
export async function workOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    // A hard reload leaves the tab without its worker.
    if (!navigator.serviceWorker.controller) registration.active?.postMessage("claim");
    // Browsers look for an update only after a delay, and this page needs its server until its own files are stored.
    await registration.update();
  } catch {
    // No service workers here, as on plain HTTP or with storage blocked. The page works online.
  }
}
