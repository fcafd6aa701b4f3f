import type { EditorView } from "@codemirror/view";
import { type ReactElement, useLayoutEffect, useRef } from "react";
import "../code.css";
import "./editor.css";

/** Puts an editor on the page. The editor outlives this, and keeps its text and history. */
export function EditorHost({ view, isCovered = false }: { view: EditorView; isCovered?: boolean }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.append(view.dom);
    view.requestMeasure();
    return () => view.dom.remove();
  }, [view]);
  return <div className="editor-host" ref={host} inert={isCovered} />;
}
