/* Lets one tab at a time have a name, until it lets go or closes. */

export type Release = () => void;

/** Time for an open tab to say that it has the name. */
const ANSWER_MS = 150;

/** Plain HTTP has no Web Locks, so there the other tabs are asked. */
function holdByAsking(name: string): Promise<Release | undefined> {
  const channel = new BroadcastChannel(name);
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      channel.onmessage = ({ data }) => data === "ask" && channel.postMessage("held");
      resolve(() => channel.close());
    }, ANSWER_MS);
    channel.onmessage = ({ data }) => {
      if (data !== "held") return;
      clearTimeout(timer);
      channel.close();
      resolve(undefined);
    };
    channel.postMessage("ask");
  });
}

/** Undefined if another tab has `name` and does not let go within `patienceMs`. */
export function hold(name: string, patienceMs = 0): Promise<Release | undefined> {
  if (!navigator.locks) return holdByAsking(name);
  const options = patienceMs > 0 ? { signal: AbortSignal.timeout(patienceMs) } : { ifAvailable: true };
  return new Promise((resolve) => {
    navigator.locks
      .request(name, options, (lock) => (lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined)))
      .catch(() => resolve(undefined));
  });
}
