import { Maximize2, Minimize2 } from "lucide-react";
import { type CSSProperties, type ReactElement, useEffect } from "react";
import type { Pane } from "../../worker/protocol.ts";
import type { DocumentProps } from "../document/document.ts";
import { InputPane } from "../features/input/InputPane.tsx";
import { OutputPane } from "../features/output/OutputPane.tsx";
import { PathBar } from "../features/path/PathBar.tsx";
import { Problems } from "../features/problems/Problems.tsx";
import { FindAndReplace, SearchField } from "../features/search/SearchBar.tsx";
import { StatusBar } from "../features/status/StatusBar.tsx";
import { InputSize, OutputSize } from "../features/status/sizes.tsx";
import { useSettings } from "../settings/store.ts";
import { Button } from "../ui/controls.tsx";
import { onFirstUse } from "../ui/on-first-use.tsx";
import { Toast } from "../ui/Toast.tsx";
import { Divider } from "./Divider.tsx";
import { openSearch } from "./shortcuts.ts";
import { Toolbar } from "./Toolbar.tsx";
import { useView } from "./view.ts";
import "./layout.css";

const HelpDialog = onFirstUse(() => import("./HelpDialog.tsx"));
const StylePanel = onFirstUse(() => import("../features/style/StylePanel.tsx"));
const TreeView = onFirstUse(() => import("../features/tree/TreeView.tsx"));

function FillButton({ pane }: { pane: Pane }): ReactElement {
  const isFilled = useView(({ filled }) => filled === pane);
  return (
    <Button
      label="Fill the window"
      icon={isFilled ? Minimize2 : Maximize2}
      isIconOnly
      aria-pressed={isFilled}
      onClick={() => useView.setState({ filled: isFilled ? undefined : pane })}
    />
  );
}

function Panes({ doc, children }: DocumentProps & { children: ReactElement[] }): ReactElement {
  const split = useSettings((settings) => settings.split);
  const filled = useView((view) => view.filled);
  // A place that is asked for must be in sight.
  useEffect(
    () =>
      doc.subscribe(({ reveal }, before) => {
        if (reveal !== before.reveal && reveal?.takesFocus && reveal.pane !== filled)
          useView.setState({ filled: undefined });
      }),
    [doc, filled],
  );
  return (
    <div
      className="panes"
      data-filled={filled}
      style={{ "--input-share": `${split}fr`, "--output-share": `${100 - split}fr` } as CSSProperties}
    >
      {children}
    </div>
  );
}

function closeStyle(): void {
  useView.setState({ isStyleOpen: false });
  document.getElementById("style-button")?.focus();
}

export function App({ doc }: DocumentProps): ReactElement {
  const isStyleOpen = useView((view) => view.isStyleOpen);
  const isHelpOpen = useView((view) => view.isHelpOpen);
  return (
    <>
      <Toolbar />
      <main>
        <Panes doc={doc}>
          <InputPane
            doc={doc}
            tools={<FillButton pane="input" />}
            menu={<Button label="Find and replace" onClick={() => openSearch(doc, "replace")} />}
            above={<FindAndReplace doc={doc} />}
            below={<Problems doc={doc} />}
            footer={<InputSize doc={doc} />}
          />
          <Divider />
          <OutputPane
            doc={doc}
            tools={<FillButton pane="output" />}
            search={<SearchField doc={doc} pane="output" />}
            tree={<TreeView doc={doc} />}
            below={<PathBar doc={doc} />}
            footer={<OutputSize doc={doc} />}
          />
        </Panes>
        {isStyleOpen && <StylePanel doc={doc} onClose={closeStyle} />}
        <Toast />
      </main>
      <StatusBar doc={doc} />
      {isHelpOpen && <HelpDialog />}
    </>
  );
}
