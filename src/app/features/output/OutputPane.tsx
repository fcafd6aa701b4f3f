import { ArrowLeftToLine, Copy, Download, Funnel, X } from "lucide-react";
import type { KeyboardEvent, ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { MB } from "../../../engine/limits.ts";
import type { DocumentProps } from "../../document/document.ts";
import { adoptOutput } from "../../document/rewrites.ts";
import { type DocumentState, hasOutput, wouldExpose } from "../../document/state.ts";
import { sizeOf } from "../../document/version.ts";
import { EditorHost } from "../../text/editor/EditorHost.tsx";
import { WindowedView } from "../../text/windowed/WindowedView.tsx";
import { Button } from "../../ui/controls.tsx";
import { capitalised } from "../../ui/words.ts";
import { Banners } from "./Banners.tsx";
import { copyOutput } from "./copy.ts";
import { downloadOutput } from "./download.ts";
import { outputEditorOf } from "./editor.ts";
import { Placeholder } from "./Placeholder.tsx";
import "./output.css";

/** The output of a smaller input is whole sooner than a view of its first part could be drawn. */
const PREVIEWED_BYTES = 2 * MB;

function Tabs({ doc }: DocumentProps): ReactElement {
  const tab = useStore(doc, (state) => state.tab);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) return;
    const next = event.key === "Home" || (event.key !== "End" && tab === "tree") ? "text" : "tree";
    doc.setState({ tab: next });
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label="View" onKeyDown={onKeyDown}>
      {(["text", "tree"] as const).map((name) => (
        <button
          key={name}
          id={`tab-${name}`}
          type="button"
          role="tab"
          aria-selected={tab === name}
          aria-controls="view"
          tabIndex={tab === name ? 0 : -1}
          onClick={() => doc.setState({ tab: name })}
        >
          {capitalised(name)}
        </button>
      ))}
    </div>
  );
}

function FilterField({ doc }: DocumentProps): ReactElement {
  const query = useStore(doc, (state) => state.input.query);
  const isBad = useStore(doc, (state) => state.result?.report.queryError !== undefined);
  const isOff = useStore(doc, (state) => state.mode === "validate");
  return (
    <div className={`field filter${query.trim() && !isOff ? " is-on" : ""}`}>
      <Funnel aria-hidden />
      <input
        type="text"
        aria-label="Filter"
        aria-invalid={isBad}
        placeholder="Filter with JSONPath: $..name"
        spellCheck={false}
        autoCapitalize="off"
        disabled={isOff}
        value={query}
        onChange={({ target }) => doc.changes.setQuery(target.value)}
      />
      {query && <Button label="Show everything" icon={X} isIconOnly onClick={() => doc.changes.setQuery("")} />}
    </div>
  );
}

function Actions({ doc }: DocumentProps): ReactElement {
  const canExport = useStore(doc, hasOutput);
  const canAdopt = useStore(doc, ({ mode, result }) => mode !== "validate" && result?.report.output !== undefined);
  return (
    <div className="actions">
      <Button
        id="adopt"
        title="Replace the input with the output"
        label="Use as input"
        icon={ArrowLeftToLine}
        disabled={!canAdopt}
        onClick={() => adoptOutput(doc)}
      />
      <Button label="Copy" icon={Copy} disabled={!canExport} onClick={() => copyOutput(doc)} />
      <Button
        label="Download"
        icon={Download}
        isPrimary={canExport}
        disabled={!canExport}
        onClick={() => downloadOutput(doc)}
      />
    </div>
  );
}

function chooseView(state: DocumentState): "tree" | "editor" | "windowed" | "none" {
  const { result, phase, tab, mode, extents, input } = state;
  if (wouldExpose(state)) return "none";
  if (tab === "tree") return result?.report.verdict === "valid" && result.report.output ? "tree" : "none";
  if (mode === "validate") return "none";
  if (result?.text) return "editor";
  const isUnderWay = phase === "running" && !result && extents.output && sizeOf(input) > PREVIEWED_BYTES;
  return result?.report.output || isUnderWay ? "windowed" : "none";
}

function Body({ doc, tree }: DocumentProps & { tree: ReactNode }): ReactElement {
  const view = useStore(doc, chooseView);
  const tab = useStore(doc, (state) => state.tab);
  const isStale = useStore(doc, (state) => state.phase === "running" && state.result !== undefined);
  const isInvalid = useStore(doc, (state) => state.result?.report.verdict === "invalid") && view !== "none";
  const editor = outputEditorOf(doc);
  return (
    <div
      id="view"
      role="tabpanel"
      aria-labelledby={`tab-${tab}`}
      aria-busy={isStale}
      className={`pane-body${isInvalid ? " is-invalid" : ""}`}
    >
      {/* It waits, laid out, behind the placeholder, so that the first result shows sooner. */}
      {(view === "editor" || view === "none") && <EditorHost editor={editor} isCovered={view === "none"} />}
      {view === "windowed" && <WindowedView doc={doc} pane="output" />}
      {view === "none" && <Placeholder doc={doc} />}
      {view === "tree" && tree}
    </div>
  );
}

interface Props extends DocumentProps {
  /** The places where other features go: in the bar, beside the filter, in the Tree tab, below it and in the footer. */
  tools: ReactNode;
  search: ReactNode;
  tree: ReactNode;
  below: ReactNode;
  footer: ReactNode;
}

export function OutputPane({ doc, tools, search, tree, below, footer }: Props): ReactElement {
  return (
    <section className="pane" aria-label="Output" data-pane="output">
      <div className="bar">
        <h2>Output</h2>
        <Tabs doc={doc} />
        <div className="tools">{tools}</div>
        <Actions doc={doc} />
      </div>
      <div className="bar">
        <FilterField doc={doc} />
        {search}
      </div>
      <Banners doc={doc} />
      <Body doc={doc} tree={tree} />
      {below}
      <div className="pane-footer">{footer}</div>
    </section>
  );
}
