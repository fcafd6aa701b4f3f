import type { ReactElement } from "react";
import { Dialog } from "../ui/controls.tsx";
import { describeKeys, IS_APPLE } from "../ui/keys.ts";
import { SHORTCUTS } from "./shortcuts.ts";
import { useView } from "./view.ts";

/** Keys that the editors and the other views handle themselves. */
const OTHERS = [
  { keys: ["Tab"], does: "In the input: indent; with Shift, the other way" },
  { keys: ["Esc, then Tab"], does: "Leave the input" },
  { keys: [IS_APPLE ? "Mod+Alt+[" : "Mod+Shift+["], does: "Fold at the cursor; ] unfolds" },
  { keys: ["Enter"], does: "In the tree: open a row, or read a string" },
  { keys: ["Mod+C"], does: "In the tree: copy the row's value" },
  { keys: ["F2"], does: "In the tree or the table: change the value; with Shift, the key" },
  { keys: ["Delete, Insert"], does: "There too: delete the entry, or add one after it" },
  { keys: ["Mod+D"], does: "There too: duplicate it" },
  { keys: ["Enter"], does: "In the table's header: sort. Shift+← and → resize, and Delete hides" },
  { keys: ["Mod+C"], does: "In the table: copy the cells, which Shift and the arrows select" },
  { keys: ["N, P"], does: "In the differences: next, previous" },
];

export default function HelpDialog(): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" onClose={() => useView.setState({ isHelpOpen: false })}>
      <dl className="shortcuts" tabIndex={0}>
        {[...SHORTCUTS, ...OTHERS].map(({ keys: [keys], does }) => (
          <div key={does}>
            <dt>{does}</dt>
            <dd>
              <kbd>{describeKeys(keys)}</kbd>
            </dd>
          </div>
        ))}
      </dl>
      <p className="about">
        Verbatim is under the MIT licence.{" "}
        <a className="link" href="./licences.txt" target="_blank" rel="noopener">
          Licences of it and its libraries
        </a>
      </p>
    </Dialog>
  );
}
