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

function lock(name: string, options: LockOptions): Promise<Release | undefined> {
  return new Promise((resolve) => {
    navigator.locks
      .request(name, options, (held) => (held ? new Promise<void>((release) => resolve(release)) : resolve(undefined)))
      .catch(() => resolve(undefined));
  });
}

/** Undefined if another tab has `name` and does not let go within `patienceMs`. */
export async function hold(name: string, patienceMs = 0): Promise<Release | undefined> {
  if (!navigator.locks) return holdByAsking(name);
  const ifFree = (): Promise<Release | undefined> => lock(name, { ifAvailable: true });
  const free = await ifFree();
  if (free || patienceMs === 0) return free;
  // A page that is busy starting hears of the timeout before it hears of the grant, so a timeout proves nothing.
  return (await lock(name, { signal: AbortSignal.timeout(patienceMs) })) ?? ifFree();
}
