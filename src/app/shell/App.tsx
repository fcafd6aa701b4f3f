import type { CSSProperties, ReactElement } from "react";
import { useStore } from "../document/store.ts";
import { InputPane } from "../features/input/InputPane.tsx";
import { OutputPane } from "../features/output/OutputPane.tsx";
import { StatusBar } from "../features/status/StatusBar.tsx";
import { onFirstUse } from "../ui/on-first-use.tsx";
import { Toast } from "../ui/Toast.tsx";
import { Divider } from "./Divider.tsx";
import { HelpDialog } from "./HelpDialog.tsx";
import { Toolbar } from "./Toolbar.tsx";
import "./layout.css";

const StylePanel = onFirstUse(() => import("../features/style/StylePanel.tsx"));

function Panes({ children }: { children: ReactElement[] }): ReactElement {
  const split = useStore((state) => state.settings.split);
  return (
    <div
      className="panes"
      style={{ "--input-share": `${split}fr`, "--output-share": `${100 - split}fr` } as CSSProperties}
    >
      {children}
    </div>
  );
}

export function App(): ReactElement {
  const isStyleOpen = useStore((state) => state.isStyleOpen);
  const isHelpOpen = useStore((state) => state.isHelpOpen);
  return (
    <>
      <Toolbar />
      <main>
        <Panes>
          <InputPane />
          <Divider />
          <OutputPane />
        </Panes>
        {isStyleOpen && <StylePanel />}
        <Toast />
      </main>
      <StatusBar />
      {isHelpOpen && <HelpDialog />}
    </>
  );
}
