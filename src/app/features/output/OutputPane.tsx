import { ArrowLeftToLine, Copy, Download } from "lucide-react";
import type { KeyboardEvent, ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { MB } from "../../../engine/limits.ts";
import { FORMAT_NAMES } from "../../../engine/options/dialects.ts";
import { TOP_OPTIONS } from "../../../engine/options/table.ts";
import type { Format } from "../../../engine/options/types.ts";
import type { DocumentProps } from "../../document/document.ts";
import { adoptOutput } from "../../document/rewrites.ts";
import { type DocumentState, hasOutput, hasRows, TABS, wouldExpose, writes } from "../../document/state.ts";
import { sizeOf } from "../../document/version.ts";
import { delimiterOptions } from "../../text/delimiters.tsx";
import { EditorHost } from "../../text/editor/EditorHost.tsx";
import { WindowedView } from "../../text/windowed/on-use.ts";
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
    const at = TABS.indexOf(tab);
    const place = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    const next = place === undefined ? undefined : TABS.at(place % TABS.length);
    if (!next) return;
    doc.setState({ tab: next });
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label="View" onKeyDown={onKeyDown}>
      {TABS.map((name) => (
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

function FormatField({ doc }: DocumentProps): ReactElement {
  const to = useStore(doc, (state) => state.to);
  const isOff = useStore(doc, (state) => state.mode === "validate");
  return (
    <select
      aria-label="Format"
      title="What the output is written as"
      disabled={isOff}
      value={to}
      onChange={({ target }) => doc.setState({ to: target.value as Format })}
    >
      {TOP_OPTIONS.to.choices.map((format) => (
        <option key={format} value={format}>
          {FORMAT_NAMES[format]}
        </option>
      ))}
    </select>
  );
}

function DelimiterField({ doc }: DocumentProps): ReactElement | null {
  const delimiter = useStore(doc, (state) => (state.to === "csv" && writes(state) ? state.outputDelimiter : undefined));
  return delimiter === undefined ? null : (
    <select
      aria-label="Between cells"
      title="What divides the cells. Excel expects a semicolon where the decimal sign is a comma"
      value={delimiter}
      onChange={({ target }) => doc.setState({ outputDelimiter: target.value })}
    >
      {delimiterOptions(delimiter)}
    </select>
  );
}

function Actions({ doc }: DocumentProps): ReactElement {
  const canExport = useStore(doc, hasOutput);
  const canAdopt = useStore(
    doc,
    ({ mode, result }) =>
      mode !== "validate" &&
      result?.report.output !== undefined &&
      !result.report.queryError &&
      result.options.to !== "typescript",
  );
  return (
    <div className="actions">
      <FormatField doc={doc} />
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

function chooseView(state: DocumentState): "tree" | "table" | "editor" | "windowed" | "none" {
  const { result, phase, tab, mode, extents, input } = state;
  if (wouldExpose(state)) return "none";
  if (tab !== "text") return hasRows(state) ? tab : "none";
  if (mode === "validate") return "none";
  if (result?.text) return "editor";
  const hasText = phase === "running" ? extents.output && sizeOf(input) > PREVIEWED_BYTES : result?.report.output;
  return hasText ? "windowed" : "none";
}

function Body({ doc, tree, table }: Pick<Props, "doc" | "tree" | "table">): ReactElement {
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
      {view === "table" && table}
    </div>
  );
}

interface Props extends DocumentProps {
  /** The places where other features go: in the two bars, under them, in two of the tabs, below them and in the footer. */
  tools: ReactNode;
  fields: ReactNode;
  note: ReactNode;
  tree: ReactNode;
  table: ReactNode;
  below: ReactNode;
  footer: ReactNode;
}

export function OutputPane({ doc, tools, fields, note, tree, table, below, footer }: Props): ReactElement {
  return (
    <section className="pane" aria-label="Output" data-pane="output">
      <div className="bar">
        <h2>Output</h2>
        <Tabs doc={doc} />
        <div className="tools">{tools}</div>
        <Actions doc={doc} />
      </div>
      <div className="bar">
        <DelimiterField doc={doc} />
        {fields}
      </div>
      {note}
      <Banners doc={doc} />
      <Body doc={doc} tree={tree} table={table} />
      {below}
      <div className="pane-footer">{footer}</div>
    </section>
  );
}
