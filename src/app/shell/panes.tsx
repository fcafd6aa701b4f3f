/* The parts that every mode lays out. */
import { Maximize2, Minimize2 } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect } from "react";
import type { DocumentProps } from "../document/document.ts";
import { InputPane } from "../features/input/InputPane.tsx";
import { Problems } from "../features/problems/Problems.tsx";
import { FindAndReplace } from "../features/search/SearchBar.tsx";
import { InputSize } from "../features/status/sizes.tsx";
import { Button } from "../ui/controls.tsx";
import { openSearch } from "./shortcuts.ts";
import { type PaneName, useView } from "./view.ts";

/** In a menu it is an item with words. */
export function FillButton({ pane, isInMenu = false }: { pane: PaneName; isInMenu?: boolean }): ReactElement {
  const isFilled = useView(({ filled }) => filled === pane);
  return (
    <Button
      label="Fill the window"
      icon={isInMenu ? undefined : isFilled ? Minimize2 : Maximize2}
      isIconOnly={!isInMenu}
      aria-pressed={isFilled}
      onClick={() => useView.setState({ filled: isFilled ? undefined : pane })}
    />
  );
}

/** A document's own text, with all that goes with it. */
export function DocumentPane({
  doc,
  action,
  banners,
}: DocumentProps & { action?: ReactNode; banners?: ReactNode }): ReactElement {
  const isFilled = useView(({ filled }) => filled === doc.role);
  // A place that is asked for must be in sight.
  useEffect(
    () =>
      doc.subscribe(({ reveal }, before) => {
        const pane = reveal?.pane === "input" ? doc.role : reveal?.pane;
        if (reveal !== before.reveal && reveal?.takesFocus && pane !== useView.getState().filled)
          useView.setState({ filled: undefined });
      }),
    [doc],
  );
  return (
    <InputPane
      doc={doc}
      tools={isFilled && <FillButton pane={doc.role} />}
      menu={
        <>
          <Button label="Find and replace" onClick={() => openSearch(doc, "replace")} />
          {!isFilled && <FillButton pane={doc.role} isInMenu />}
          <Button label="Keyboard shortcuts" onClick={() => useView.setState({ isHelpOpen: true })} />
        </>
      }
      action={action}
      above={
        <>
          <FindAndReplace doc={doc} />
          {banners}
        </>
      }
      below={<Problems doc={doc} />}
      footer={<InputSize doc={doc} />}
    />
  );
}
