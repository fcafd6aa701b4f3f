import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig } from "vitest/config";
import { notices } from "./scripts/notices.ts";
import { PAGE_POLICY } from "./src/cli/headers.ts";

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: PAGE_POLICY }, injectTo: "head-prepend" },
  ],
};

/**
 * Bracket closing is in the first load and completion is not, but they are one module, which a bundler never divides.
 * They share no state, so completion gets a copy of its own.
 */
const completionOnUse: Plugin = {
  name: "completion-on-use",
  apply: "build",
  enforce: "pre",
  async resolveId(source, importer) {
    if (source !== "@codemirror/autocomplete" || !importer?.includes("/features/")) return undefined;
    return `${(await this.resolve(source, importer))?.id}?completion`;
  },
};

/**
 * CodeMirror sets up its own colours and history as it loads, so a bundler keeps them, though the page has its own.
 * Without these statements they are dropped, and the table of tags goes with the grammar, which loads on use.
 */
const UNUSED_SETUP: Record<string, RegExp[]> = {
  language: [/(?<=^const defaultHighlightStyle = )[^;]+/m, /^for \(let \[legacyName[^;]+/m],
  commands: [/^HistoryState\.empty = [^;]+/m],
};

const withoutUnusedSetup: Plugin = {
  name: "without-unused-setup",
  apply: "build",
  transform(code, id) {
    if (id.includes("/@lezer/highlight/")) return { moduleSideEffects: false };
    const statements = UNUSED_SETUP[/\/@codemirror\/(\w+)\//.exec(id)?.[1] ?? ""];
    return statements?.reduce((rest, statement) => {
      if (!statement.test(rest)) this.error(`${id} no longer has ${statement}.`);
      return rest.replace(statement, "undefined");
    }, code);
  },
};

const { collect, write } = notices();

export default defineConfig({
  base: "./",
  plugins: [
    react(),
    contentSecurityPolicy,
    completionOnUse,
    withoutUnusedSetup,
    collect(),
    write,
    VitePWA({
      injectRegister: false,
      manifest: {
        name: "Verbatim",
        short_name: "Verbatim",
        description: "A lossless JSON formatter",
        theme_color: "#0b6b63",
        background_color: "#f5f5f2",
        icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
      },
      strategies: "injectManifest",
      srcDir: "src/worker",
      filename: "sw.ts",
      injectManifest: { globPatterns: ["**/*.{html,js,css,svg,txt}"], rollupFormat: "iife" },
      integration: { configureCustomSWViteBuild: (config) => void Object.assign(config, { logLevel: "warn" }) },
    }),
  ],
  // The scanner's speed depends on its buffers being `const`, which the compiler then folds.
  worker: {
    format: "es",
    plugins: () => [collect()],
    rolldownOptions: {
      output: {
        topLevelVar: false,
        // Safari runs a worker's entry again when a chunk imports it, so the entry holds nothing that is shared.
        codeSplitting: {
          groups: [
            { name: "engine", tags: ["$initial"], test: /src[\\/](?!worker[\\/]main)|comlink/ },
            // The search for duplicate keys follows every verdict, so what it needs comes as one file.
            { name: "indexes", test: /engine[\\/](document|duplicate-keys)\.ts$/ },
          ],
        },
      },
    },
  },
  build: {
    outDir: "dist/page",
    // The first browsers with both light-dark() and :has().
    target: ["chrome123", "firefox121", "safari17.5"],
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 800,
  },
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], testTimeout: 60_000 },
});
