import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/overlays.css";
import "./ui/pane.css";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { createStore } from "zustand";
import { startWorker } from "./document/connect.ts";
import { createDocument } from "./document/document.ts";
import { keepOnDevice } from "./document/keeper.ts";
import { sweepScratchFiles } from "./document/scratch.ts";
import { shareHiding } from "./document/shared-hiding.ts";
import type { Wishes } from "./document/state.ts";
import { acceptPastesAndDrops } from "./features/input/intake.ts";
import { warmUpOutput } from "./features/output/editor.ts";
import type { Settings } from "./settings/record.ts";
import { followOtherTabs, useSettings } from "./settings/store.ts";
import { App } from "./shell/App.tsx";
import { askBeforeLosingEdits } from "./shell/leaving.ts";
import { workOffline } from "./shell/offline.ts";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { sourceEditorOf } from "./text/editor/source.ts";
import { loadWindowedView } from "./text/windowed/on-use.ts";

function applyTheme({ theme }: Settings): void {
  const { dataset } = document.documentElement;
  if (dataset.theme !== theme) dataset.theme = theme;
}

applyTheme(useSettings.getState());
useSettings.subscribe(applyTheme);
followOtherTabs();

const input = createDocument(startWorker, useSettings);
// The other two are only ever checked, so they do no work when the mode or the style changes.
const onlyChecked = createStore<Wishes>(() => ({ mode: "compare", style: {} }));
const documents = {
  input,
  other: createDocument(startWorker, onlyChecked, "other"),
  schema: createDocument(startWorker, onlyChecked, "schema"),
};
shareHiding(documents);
input.jobs.warmUp();
input.subscribe(({ arrivals }, before) => arrivals > before.arrivals && loadWindowedView().catch(() => {}));
acceptPastesAndDrops(documents);
listenForShortcuts(documents);
keepOnDevice(input);
askBeforeLosingEdits(documents);
flushSync(() => createRoot(document.getElementById("root") as HTMLElement).render(<App documents={documents} />));
// On a touch screen, focus would bring up the keyboard over half of the page.
if (matchMedia("(pointer: fine)").matches) sourceEditorOf(input).view.focus();
setTimeout(warmUpOutput, 100, input);
sweepScratchFiles();
workOffline();
