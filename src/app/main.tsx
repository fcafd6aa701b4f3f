import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/pane.css";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { clerk } from "./document/bridge.ts";
import { startRunner } from "./document/runner.ts";
import { getState, type State, subscribe } from "./document/store.ts";
import { markProblems } from "./features/input/diagnostics.ts";
import { inputView } from "./features/input/editor.ts";
import { keepInput } from "./features/input/keep.ts";
import { acceptPastesAndDrops } from "./features/input/paste.ts";
import { sweepScratchFiles } from "./features/output/download.ts";
import { followResults, warmUp } from "./features/output/editor.ts";
import { startSearch } from "./features/search/search.ts";
import { App } from "./shell/App.tsx";
import { workOffline } from "./shell/offline.ts";
import { listenForShortcuts } from "./shell/shortcuts.ts";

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
