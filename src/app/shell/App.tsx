import { type CSSProperties, lazy, type ReactElement, Suspense } from "react";
import { InputPane } from "../input/InputPane.tsx";
import { OutputPane } from "../output/OutputPane.tsx";
import { useStore } from "../state/store.ts";
import { StatusBar } from "../status/StatusBar.tsx";
import { HelpDialog } from "../toolbar/HelpDialog.tsx";
import { Toolbar } from "../toolbar/Toolbar.tsx";
import { Divider } from "./Divider.tsx";
import { Toast } from "./Toast.tsx";

const StylePanel = lazy(() => import("../style/StylePanel.tsx"));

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
        <Suspense>{isStyleOpen && <StylePanel />}</Suspense>
        <Toast />
      </main>
      <StatusBar />
      {isHelpOpen && <HelpDialog />}
    </>
  );
}
