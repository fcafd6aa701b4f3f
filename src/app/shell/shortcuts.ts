/* Each shortcut is declared here once, for both the key handler and the list that the page shows. */
import type { Documents, OpenDocument } from "../document/document.ts";
import { repair } from "../document/rewrites.ts";
import { chooseFile } from "../features/input/InputPane.tsx";
import { copyOutput } from "../features/output/copy.ts";
import { downloadOutput } from "../features/output/download.ts";
import { goToProblem } from "../features/problems/next-problem.ts";
import { searchOf } from "../features/search/search.ts";
import { changeSettings, changeStyle, useSettings } from "../settings/store.ts";
import { IS_APPLE, isTextField, keysOf, typesCharacter } from "../ui/keys.ts";
import { useView } from "./view.ts";

export interface Shortcut {
  /** The first is the one that is listed. */
  keys: string[];
  does: string;
  /** `doc` is the one whose pane had the focus last. */
  run: (doc: OpenDocument, documents: Documents) => unknown;
  /** A field other than the editor has its own use for these keys. */
  yieldsToFields?: boolean;
}

/** A longer selection is hardly something to look for. */
const MAX_QUERY_LENGTH = 200;

/** On a Mac, Option with a letter types a character, so in a text field only the form with Ctrl works. */
function altShift(letter: string): string[] {
  return [...(IS_APPLE ? [`Ctrl+Alt+Shift+${letter}`] : []), `Alt+Shift+${letter}`];
}

export function openSearch(doc: OpenDocument, field: "search" | "replace"): void {
  const focused = document.activeElement;
  const { filled } = useView.getState();
  const isInText = field === "replace" || (filled ? filled === doc.role : focused?.closest(`[data-pane=${doc.role}]`));
  const selected = focused?.closest(".pane-body") ? String(getSelection()) : "";
  const isQuery = selected.length <= MAX_QUERY_LENGTH && !/[\r\n]/.test(selected);
  searchOf(doc).open(isInText ? "input" : "output", isQuery ? selected : "", field);
  if (filled !== (searchOf(doc).store.getState().pane === "input" ? doc.role : "output"))
    useView.setState({ filled: undefined });
}

/** `command` in a comparison, whose code is loaded by then, and `otherwise` in the other modes. */
function inComparison(
  command: keyof typeof import("../features/compare/commands.ts"),
  otherwise?: (doc: OpenDocument) => unknown,
): Shortcut["run"] {
  return (doc, documents) =>
    useSettings.getState().mode === "compare"
      ? import("../features/compare/commands.ts").then((commands) => commands[command](documents))
      : otherwise?.(doc);
}

export const SHORTCUTS: Shortcut[] = [
  { keys: altShift("B"), does: "Beautify", run: () => changeSettings({ mode: "beautify" }) },
  { keys: altShift("M"), does: "Minify", run: () => changeSettings({ mode: "minify" }) },
  { keys: altShift("V"), does: "Validate", run: () => changeSettings({ mode: "validate" }) },
  { keys: altShift("D"), does: "Compare", run: () => changeSettings({ mode: "compare" }) },
  {
    keys: altShift("S"),
    does: "Sort keys",
    run: () => changeStyle({ sortKeys: useSettings.getState().style.sortKeys ? false : "ascending" }),
  },
  { keys: altShift("R"), does: "Repair", run: repair },
  { keys: altShift("C"), does: "Copy the output or the patch", run: inComparison("copy", copyOutput) },
  { keys: ["Mod+S"], does: "Download the output or the patch", run: inComparison("download", downloadOutput) },
  { keys: ["Mod+O"], does: "Open a file", run: chooseFile },
  { keys: ["Mod+Z"], does: "Undo", run: (doc) => doc.changes.undo(), yieldsToFields: true },
  {
    keys: IS_APPLE ? ["Mod+Shift+Z"] : ["Mod+Shift+Z", "Mod+Y"],
    does: "Redo",
    run: (doc) => doc.changes.redo(),
    yieldsToFields: true,
  },
  { keys: ["Mod+F"], does: "Search the pane that has the focus", run: (doc) => openSearch(doc, "search") },
  { keys: [IS_APPLE ? "Mod+Alt+F" : "Mod+H"], does: "Replace in the input", run: (doc) => openSearch(doc, "replace") },
  { keys: ["F3"], does: "Next match", run: (doc) => searchOf(doc).step(1) },
  { keys: ["Shift+F3"], does: "Previous match", run: (doc) => searchOf(doc).step(-1) },
  { keys: ["F7"], does: "Next difference", run: inComparison("next") },
  { keys: ["Shift+F7"], does: "Previous difference", run: inComparison("previous") },
  { keys: ["F8"], does: "Next problem", run: (doc) => goToProblem(doc, 1) },
  { keys: ["Shift+F8"], does: "Previous problem", run: (doc) => goToProblem(doc, -1) },
  { keys: ["F1"], does: "Show this list", run: () => useView.setState({ isHelpOpen: true }) },
];

export function listenForShortcuts(documents: Documents): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const pressed = keysOf(event);
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(pressed));
    if (!shortcut || event.isComposing || typesCharacter(event) || document.querySelector("dialog[open]")) return;
    // Elsewhere F7 is the browser's own key, for caret browsing.
    if (pressed.endsWith("F7") && useSettings.getState().mode !== "compare") return;
    if (shortcut.yieldsToFields && isTextField(event.target) && !(event.target as Element).closest(".cm-editor"))
      return;
    event.preventDefault();
    event.stopPropagation();
    shortcut.run(documents[useView.getState().active], documents);
  };
  window.addEventListener("keydown", onKeyDown, { capture: true });
}
