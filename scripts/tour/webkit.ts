/* Safari's engine, as WebKitGTK's MiniBrowser under Xvfb, through classic WebDriver. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { globSync } from "tinyglobby";
import { findOnPath } from "../browser.ts";
import { KEYS, type Launch } from "./driver.ts";

const START_TRIES = 100;

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function send<Value>(url: string, body?: object, method = body ? "POST" : "GET"): Promise<Value> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = (await response.json()) as { value: Value & { error?: string; message?: string } };
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

export const launchWebKit: Launch = async (folder) => {
  const [binary] = globSync(["*/webkit2gtk-*/MiniBrowser", "webkit2gtk-*/MiniBrowser"], {
    cwd: "/usr/lib",
    absolute: true,
    deep: 3,
  });
  if (!binary || !findOnPath(["WebKitWebDriver"]) || !findOnPath(["xvfb-run"])) return undefined;
  const port = await freePort();
  const server = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1500x1100x24", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"],
    {
      env: { ...process.env, HOME: folder },
      stdio: "ignore",
      detached: true,
    },
  );
  const stop = (): boolean => process.kill(-(server.pid as number));
  try {
    const root = `http://127.0.0.1:${port}`;
    for (let tries = 0; tries < START_TRIES && !(await send(`${root}/status`).catch(() => false)); tries++)
      await sleep(200);
    const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
    type Session = { sessionId: string; capabilities: { browserVersion: string } };
    const { sessionId, capabilities } = await send<Session>(`${root}/session`, { capabilities: { alwaysMatch } });
    const session = `${root}/session/${sessionId}`;
    const find = async (value: string): Promise<string> =>
      `${session}/element/${Object.values(await send<object>(`${session}/element`, { using: "xpath", value }))[0]}`;
    const type = (text: string): Promise<unknown> => {
      const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
      return send(`${session}/actions`, { actions: [{ type: "key", id: "keyboard", actions }] });
    };
    await send(`${session}/window/rect`, { width: 1440, height: 950 });
    return {
      version: `WebKitGTK ${capabilities.browserVersion}`,
      open: (url) => send(`${session}/url`, { url }),
      evaluate: (expression) => send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      click: async (xpath) => send(`${await find(xpath)}/click`, {}),
      type,
      press: (key) => type(KEYS[key]),
      upload: async (xpath, text) => send(`${await find(xpath)}/value`, { text }),
      screenshot: async () => Buffer.from(await send<string>(`${session}/screenshot`), "base64"),
      close: () => send(session, undefined, "DELETE").finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
};
