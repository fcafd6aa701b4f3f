import { Copy, Download, Funnel, X } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { plural } from "../../../engine/limits.ts";
import { hidesData } from "../../../engine/options/resolve.ts";
import type { Syntax } from "../../../engine/writer/syntax.ts";
import { type State, setState, useStore } from "../../document/store.ts";
import { EditorHost } from "../../text/editor/EditorHost.tsx";
import { WindowedView } from "../../text/windowed/WindowedView.tsx";
import { Banner, Button } from "../../ui/controls.tsx";
import { onFirstUse } from "../../ui/on-first-use.tsx";
import { PathBar } from "../path/PathBar.tsx";
import { SearchBar } from "../search/SearchBar.tsx";
import { OutputSize } from "../status/sizes.tsx";
import { copyOutput, hasOutput } from "./clipboard.ts";
import { downloadOutput } from "./download.ts";
import { outputView } from "./editor.ts";
import { Placeholder } from "./Placeholder.tsx";
import "./output.css";

const TreeView = onFirstUse(() => import("../tree/TreeView.tsx"));

const TABS = { text: "Text", tree: "Tree" } as const;
const SYNTAX_NAMES: Record<Exclude<Syntax, "json">, string> = {
  jsonl: "The output is JSON Lines, not strict JSON.",
  jsonc: "The output has comments, so it is JSONC, not strict JSON.",
  json5: "The output is JSON5, not strict JSON.",
  javascript: "The output is JavaScript, not strict JSON.",
  text: "The output is not strict JSON: it is not one plain document. For JSON Lines, choose Minify.",
};

function Tabs(): ReactElement {
  const tab = useStore((state) => state.tab);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) return;
    const next = event.key === "Home" || (event.key !== "End" && tab === "tree") ? "text" : "tree";
    setState({ tab: next });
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
          onClick={() => setState({ tab: name })}
        >
          {TABS[name]}
        </button>
      ))}
    </div>
  );
}

function FilterField(): ReactElement {
  const query = useStore((state) => state.query);
  const isBad = useStore((state) => state.result?.report.queryError !== undefined);
  const isOff = useStore((state) => state.settings.mode === "validate");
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
        onChange={({ target }) => setState({ query: target.value })}
      />
      {query && <Button label="Show everything" icon={X} isIconOnly onClick={() => setState({ query: "" })} />}
    </div>
  );
}

function Banners(): ReactElement | null {
  const report = useStore((state) => (state.settings.mode === "validate" ? undefined : state.result?.report));
  const isText = useStore((state) => state.tab === "text");
  if (!report?.output) return null;
  if (report.verdict === "invalid") {
    return isText ? (
      <Banner tone="error" text="The input is invalid. This is only a best-effort view, to help find the fault." />
    ) : null;
  }
  const { matches, output } = report;
  const notes = [
    matches !== undefined &&
      (matches === 0
        ? "Filter on: no matches."
        : `Filter on: ${plural(matches, "match", "matches")}. Copy and Download give only ${matches === 1 ? "this" : "these"}.`),
    output.syntax !== "json" && SYNTAX_NAMES[output.syntax],
    output.losses.some(({ kind, rule }) => kind === "depth" || rule !== undefined) &&
      "A rule or the depth limit leaves data out.",
  ].filter(Boolean);
  return notes.length > 0 ? <Banner text={notes.join(" ")} /> : null;
}

function chooseView({ result, phase, tab, settings, extents }: State): "tree" | "editor" | "windowed" | "none" {
  // Validate applies no rules, so its tree would show what they hide.
  if (settings.mode === "validate" && hidesData(settings.style.rules)) return "none";
  if (tab === "tree") return result?.report.verdict === "valid" && result.report.output ? "tree" : "none";
  if (settings.mode === "validate") return "none";
  if (result?.doc) return "editor";
  return result?.report.output || (phase === "running" && !result && extents.output) ? "windowed" : "none";
}

export function OutputPane(): ReactElement {
  const view = useStore(chooseView);
  const tab = useStore((state) => state.tab);
  const canExport = useStore(hasOutput);
  const isStale = useStore((state) => state.phase === "running" && state.result !== undefined);
  const isInvalid = useStore((state) => state.result?.report.verdict === "invalid" && view !== "none");
  return (
    <section className="pane" aria-label="Output" data-pane="output">
      <div className="bar">
        <h2>Output</h2>
        <Tabs />
        <div className="actions">
          <Button label="Copy" icon={Copy} disabled={!canExport} onClick={copyOutput} />
          <Button
            label="Download"
            icon={Download}
            isPrimary={canExport}
            disabled={!canExport}
            onClick={() => downloadOutput()}
          />
        </div>
      </div>
      <div className="bar">
        <FilterField />
        <SearchBar pane="output" />
      </div>
      <Banners />
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        aria-busy={isStale}
        className={`pane-body${isInvalid ? " is-invalid" : ""}`}
      >
        {/* It waits, laid out, behind the placeholder, so that the first result shows sooner. */}
        {(view === "editor" || view === "none") && <EditorHost view={outputView} isCovered={view === "none"} />}
        {view === "windowed" && <WindowedView pane="output" />}
        {view === "none" && <Placeholder />}
        {view === "tree" && <TreeView />}
      </div>
      <PathBar />
      <div className="pane-footer">
        <OutputSize />
      </div>
    </section>
  );
}
