import { type ReactElement, useLayoutEffect, useRef } from "react";
import { placeOfOffset } from "../../document/slices.ts";
import { provideCursor } from "../cursors.ts";
import type { Editor } from "./create.ts";
import "../code.css";
import "./editor.css";

/** Puts an editor on the page. The editor outlives this, and keeps its selection and its folds. */
export function EditorHost({ editor, isCovered = false }: { editor: Editor; isCovered?: boolean }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { view, doc, pane } = editor;
    host.current?.append(view.dom);
    view.requestMeasure();
    const withdraw = provideCursor(doc, pane, () => placeOfOffset(view.state.doc, view.state.selection.main.from));
    return () => {
      withdraw();
      view.dom.remove();
    };
  }, [editor]);
  return <div className="editor-host" ref={host} inert={isCovered} />;
}
