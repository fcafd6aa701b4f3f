/* Ships with the page the licence of each library that is in it. Vite's own list leaves out those of the workers. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const NOTICES = "licences.txt";

/** The service worker is built after the page, from this and what it depends on. */
const SERVICE_WORKER = "node_modules/workbox-precaching";

function manifestOf(folder: string): { name: string; version: string; license: string; dependencies?: object } {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is in the page, and has no licence file.`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** `collect` is for each bundle, the page's too, and `write` for the page's. */
export function notices(): { collect: () => Plugin; write: Plugin } {
  const own = Object.keys(manifestOf(SERVICE_WORKER).dependencies ?? {}).map((name) => `node_modules/${name}`);
  const folders = new Set([SERVICE_WORKER, ...own]);
  return {
    collect: () => ({
      name: "collect-notices",
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const [folder] = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id) ?? [];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: {
      name: "write-notices",
      generateBundle() {
        const libraries = [...new Set([...folders].map(noticeOf))].sort();
        const source = [`Verbatim\n\n${readFileSync("LICENSE", "utf8").trim()}`, ...libraries].join(
          `\n\n${"=".repeat(80)}\n\n`,
        );
        // The mark tells a browser the encoding, whatever the host says.
        this.emitFile({ type: "asset", fileName: NOTICES, source: `\ufeff${source}\n` });
      },
    },
  };
}
