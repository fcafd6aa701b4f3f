import "./shell/theme.css";
import "./shell/controls.css";
import "./shell/layout.css";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { markProblems } from "./input/diagnostics.ts";
import { inputView } from "./input/editor.ts";
import { keepInput } from "./input/keep.ts";
import { acceptPastesAndDrops } from "./input/paste.ts";
import { clerk } from "./jobs/bridge.ts";
import { startRunner } from "./jobs/runner.ts";
import { sweepScratchFiles } from "./output/download.ts";
import { followResults, warmUp } from "./output/editor.ts";
import { startSearch } from "./search/search.ts";
import { App } from "./shell/App.tsx";
import { workOffline } from "./shell/offline.ts";
import { getState, type State, subscribe } from "./state/store.ts";
import { listenForShortcuts } from "./toolbar/shortcuts.ts";

function applyTheme({ settings }: State): void {
  const { dataset } = document.documentElement;
  if (dataset.theme !== settings.theme) dataset.theme = settings.theme;
}

applyTheme(getState());
subscribe(applyTheme);
startRunner();
clerk.start();
markProblems(inputView);
followResults();
startSearch();
acceptPastesAndDrops(inputView);
listenForShortcuts();
keepInput();
flushSync(() => createRoot(document.getElementById("root") as HTMLElement).render(<App />));
// On a touch screen, focus would bring up the keyboard over half of the page.
if (matchMedia("(pointer: fine)").matches) inputView.focus();
setTimeout(warmUp, 100);
sweepScratchFiles();
workOffline();
