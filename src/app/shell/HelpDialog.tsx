import type { ReactElement } from "react";
import { setState } from "../document/store.ts";
import { Dialog } from "../ui/controls.tsx";
import { IS_APPLE, SHORTCUTS } from "./shortcuts.ts";

/** Keys that the editors and the tree handle themselves. */
const OTHERS = [
  { keys: "Mod+Z", does: "Undo, also a repair or a fix" },
  { keys: IS_APPLE ? "Mod+Alt+[" : "Mod+Shift+[", does: "Fold at the cursor; ] unfolds" },
  { keys: "Enter", does: "In the tree: open a row, or read a string" },
  { keys: "Mod+C", does: "In the tree: copy the row's value" },
];

export function HelpDialog(): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" onClose={() => setState({ isHelpOpen: false })}>
      <dl className="shortcuts" tabIndex={0}>
        {[...SHORTCUTS, ...OTHERS].map(({ keys, does }) => (
          <div key={keys}>
            <dt>{does}</dt>
            <dd>
              <kbd>{keys.replace("Mod", IS_APPLE ? "Cmd" : "Ctrl").replace("Alt", IS_APPLE ? "Option" : "Alt")}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
