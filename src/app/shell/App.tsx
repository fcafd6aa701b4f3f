import type { CSSProperties, FocusEvent, ReactElement } from "react";
import { useStore } from "zustand";
import type { DocumentProps, Documents } from "../document/document.ts";
import { isEmpty } from "../document/version.ts";
import { FilterField } from "../features/filter/FilterField.tsx";
import { OutputPane } from "../features/output/OutputPane.tsx";
import { PathBar } from "../features/path/PathBar.tsx";
import { SearchField } from "../features/search/SearchBar.tsx";
import { StatusBar } from "../features/status/StatusBar.tsx";
import { OutputSize } from "../features/status/sizes.tsx";
import { DEFAULT_SETTINGS } from "../settings/record.ts";
import { changeSettings, useSettings } from "../settings/store.ts";
import { onFirstUse } from "../ui/on-first-use.tsx";
import { Toast } from "../ui/Toast.tsx";
import { Divider } from "./Divider.tsx";
import { DocumentPane, FillButton } from "./panes.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { useView } from "./view.ts";
import "./layout.css";

const ComparePanes = onFirstUse(() => import("./ComparePanes.tsx"));
const FilterNote = onFirstUse(() => import("../features/filter/FilterNote.tsx"));
const HelpDialog = onFirstUse(() => import("./HelpDialog.tsx"));
const SchemaPane = onFirstUse(() => import("./SchemaPane.tsx"));
const StylePanel = onFirstUse(() => import("../features/style/StylePanel.tsx"));
const TableView = onFirstUse(() => import("../features/table/TableView.tsx"));
const TreeView = onFirstUse(() => import("../features/tree/TreeView.tsx"));

function Output({ doc }: DocumentProps): ReactElement {
  const hasInput = useStore(doc, ({ input }) => !isEmpty(input));
  const isFilled = useView(({ filled }) => filled === "output");
  const isFiltered = useStore(doc, ({ input, mode }) => input.query.trim() !== "" && mode !== "validate");
  return (
    <OutputPane
      doc={doc}
      tools={(hasInput || isFilled) && <FillButton pane="output" />}
      fields={
        <>
          <FilterField doc={doc} />
          <SearchField doc={doc} pane="output" />
        </>
      }
      note={isFiltered && <FilterNote doc={doc} />}
      tree={<TreeView doc={doc} />}
      table={<TableView doc={doc} />}
      below={<PathBar doc={doc} />}
      footer={<OutputSize doc={doc} />}
    />
  );
}

function noteActive({ target }: FocusEvent): void {
  const pane = target.closest<HTMLElement>("[data-pane]")?.dataset.pane;
  if (pane === "input" || pane === "other" || pane === "schema") useView.setState({ active: pane });
  else if (pane === "output") useView.setState({ active: "input" });
}

function Panes({ documents }: { documents: Documents }): ReactElement {
  const split = useSettings((settings) => settings.split);
  const mode = useSettings((settings) => settings.mode);
  const hasSchema = useStore(documents.schema, ({ input }) => !isEmpty(input)) && mode === "validate";
  const filled = useView((view) => view.filled);
  const height = useView((view) => view.inputsShare);
  const shares = {
    "--input-share": `${split}fr`,
    "--output-share": `${100 - split}fr`,
    "--above-share": `${height}fr`,
    "--below-share": `${100 - height}fr`,
  };
  return (
    <div
      className={`panes${mode === "compare" ? " is-comparing" : mode === "validate" && !hasSchema ? " awaits-schema" : ""}`}
      data-filled={filled}
      style={shares as CSSProperties}
      onFocusCapture={noteActive}
    >
      <DocumentPane doc={documents.input} />
      <Divider
        label="Pane sizes"
        orientation="vertical"
        share={split}
        usual={DEFAULT_SETTINGS.split}
        onChange={(share) => changeSettings({ split: share })}
      />
      {mode === "compare" ? <ComparePanes documents={documents} /> : !hasSchema && <Output doc={documents.input} />}
      {mode === "validate" && <SchemaPane documents={documents} />}
    </div>
  );
}

function Status({ documents }: { documents: Documents }): ReactElement {
  const mode = useSettings((settings) => settings.mode);
  const headline = useView((view) =>
    mode === "compare" ? view.headline : mode === "validate" ? view.schemaHeadline : undefined,
  );
  return <StatusBar documents={documents} headline={headline} />;
}

function closeStyle(): void {
  useView.setState({ isStyleOpen: false });
  document.getElementById("style-button")?.focus();
}

export function App({ documents }: { documents: Documents }): ReactElement {
  const isStyleOpen = useView((view) => view.isStyleOpen);
  const isHelpOpen = useView((view) => view.isHelpOpen);
  return (
    <>
      <Toolbar />
      <main>
        <Panes documents={documents} />
        {isStyleOpen && <StylePanel doc={documents.input} onClose={closeStyle} />}
        <Toast />
      </main>
      <Status documents={documents} />
      {isHelpOpen && <HelpDialog />}
    </>
  );
}
