import type { CSSProperties, ReactElement } from "react";
import { InputPane } from "../input/InputPane.tsx";
import { OutputPane } from "../output/OutputPane.tsx";
import { useStore } from "../state/store.ts";
import { StatusBar } from "../status/StatusBar.tsx";
import { HelpDialog } from "../toolbar/HelpDialog.tsx";
import { Toolbar } from "../toolbar/Toolbar.tsx";
import { Divider } from "./Divider.tsx";
import { onFirstUse } from "./on-first-use.tsx";
import { Toast } from "./Toast.tsx";

const StylePanel = onFirstUse(() => import("../style/StylePanel.tsx"));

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
