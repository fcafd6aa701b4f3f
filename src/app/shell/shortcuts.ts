/* Each shortcut is declared here once, for both the key handler and the list that the page shows. */

import { changeSettings, changeStyle, currentReport, getState, setState } from "../document/store.ts";
import { FILE_FIELD_ID } from "../features/input/InputPane.tsx";
import { rewriteInput } from "../features/input/rewrite.ts";
import { copyOutput } from "../features/output/clipboard.ts";
import { downloadOutput } from "../features/output/download.ts";
import { goTo } from "../features/problems/ProblemsPanel.tsx";
import { focusSearch, stepHit } from "../features/search/search.ts";

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export interface Shortcut {
  /** `Mod` is Ctrl, or Cmd on a Mac. */
  keys: string;
  does: string;
  run: () => unknown;
}

function goToNextProblem(): void {
  const { pointer } = getState();
  const problems = currentReport(getState())?.problems ?? [];
  const here = pointer?.view === "input" ? pointer.place : { line: 0, column: 0 };
  const next = problems.find(({ line, column }) => (line - here.line || column - here.column) > 0) ?? problems[0];
  if (next) goTo(next);
}

export const SHORTCUTS: Shortcut[] = [
  { keys: "Alt+Shift+B", does: "Beautify", run: () => changeSettings({ mode: "beautify" }) },
  { keys: "Alt+Shift+M", does: "Minify", run: () => changeSettings({ mode: "minify" }) },
  { keys: "Alt+Shift+V", does: "Validate", run: () => changeSettings({ mode: "validate" }) },
  {
    keys: "Alt+Shift+S",
    does: "Sort keys",
    run: () => changeStyle({ sortKeys: getState().settings.style.sortKeys ? false : "ascending" }),
  },
  { keys: "Alt+Shift+R", does: "Repair", run: () => rewriteInput("repair") },
  { keys: "Alt+Shift+C", does: "Copy the output", run: copyOutput },
  { keys: "Mod+S", does: "Download the output", run: () => downloadOutput() },
  { keys: "Mod+O", does: "Open a file", run: () => document.getElementById(FILE_FIELD_ID)?.click() },
  {
    keys: "Mod+F",
    does: "Search the pane that has the focus",
    run: () => focusSearch(document.activeElement?.closest("[data-pane=input]") ? "input" : "output"),
  },
  { keys: "F3", does: "Next match", run: () => stepHit(1) },
  { keys: "Shift+F3", does: "Previous match", run: () => stepHit(-1) },
  { keys: "F8", does: "Next problem", run: goToNextProblem },
  { keys: "F1", does: "Show this list", run: () => setState({ isHelpOpen: true }) },
];

function keysOf(event: KeyboardEvent): string {
  // With Alt, or on a keyboard for another script, `key` is not the letter printed on the key.
  const key = /^[a-z]$/i.test(event.key)
    ? event.key.toUpperCase()
    : /^Key[A-Z]$/.test(event.code)
      ? event.code[3]
      : event.key;
  return [(event.ctrlKey || event.metaKey) && "Mod", event.altKey && "Alt", event.shiftKey && "Shift", key]
    .filter(Boolean)
    .join("+");
}

export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const shortcut = SHORTCUTS.find(({ keys }) => keys === keysOf(event));
    // On a Mac, Ctrl with a letter moves the cursor in any text field.
    if (!shortcut || (IS_APPLE && event.ctrlKey) || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    shortcut.run();
  };
  window.addEventListener("keydown", onKeyDown, { capture: true });
}
