import { Eraser, FileJson, FolderOpen, Wrench } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { formatBytes, formatCount, LIMITS } from "../../../engine/limits.ts";
import type { Dialect } from "../../../engine/options/types.ts";
import { DIALECT_NAMES } from "../../document/dialects.ts";
import {
  changeSettings,
  currentReport,
  type Input,
  isEmpty,
  notifyError,
  setState,
  useStore,
} from "../../document/store.ts";
import { EditorHost } from "../../text/editor/EditorHost.tsx";
import { WindowedView } from "../../text/windowed/WindowedView.tsx";
import { Banner, Button, Menu } from "../../ui/controls.tsx";
import { ProblemsPanel } from "../problems/ProblemsPanel.tsx";
import { SearchBar } from "../search/SearchBar.tsx";
import { useSearch } from "../search/search.ts";
import { InputSize } from "../status/sizes.tsx";
import { inputView } from "./editor.ts";
import { clearInput, loadSample, openFile, replaceWithBlob } from "./open.ts";
import { editFormatted, rewriteInput } from "./rewrite.ts";
import "./input.css";

export const FILE_FIELD_ID = "file";

function ReadOnlyBanner({ large: { blob, reason } }: { large: Required<Input>["large"] }): ReactElement {
  const isNotUtf8 = useStore((state) => !state.input.note && currentReport(state)?.problems[0]?.code === "encoding");
  const why = {
    size: `it is ${formatBytes(blob.size)}, and the editor takes up to ${formatBytes(LIMITS.editableBytes)}.`,
    line: `it has a line of over ${formatCount(LIMITS.editableLineLength)} bytes, which the editor cannot hold.`,
    encoding: "some bytes are not valid text. They show as \ufffd and have not been changed.",
  }[reason];
  return (
    <Banner text={`Read-only: ${why}`}>
      {reason === "line" && <Button label="Edit as formatted text" onClick={editFormatted} />}
      {isNotUtf8 && (
        <Button
          label="Read as Windows-1252"
          onClick={() => replaceWithBlob(blob, undefined, "Windows-1252").catch(notifyError)}
        />
      )}
    </Banner>
  );
}

function InputActions(): ReactElement {
  const hasInput = useStore((state) => !isEmpty(state.input));
  const isInvalid = useStore((state) => state.result?.report.verdict === "invalid");
  const keepInput = useStore((state) => state.settings.keepInput);
  const field = useRef<HTMLInputElement>(null);
  return (
    <div className="actions">
      <input
        id={FILE_FIELD_ID}
        ref={field}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) openFile(target.files[0]);
          target.value = "";
        }}
      />
      <Button label="Open file" icon={FolderOpen} onClick={() => field.current?.click()} />
      <Button label="Sample" icon={FileJson} onClick={loadSample} />
      <Button label="Clear" icon={Eraser} onClick={clearInput} />
      <Button
        label="Repair"
        icon={Wrench}
        isPrimary={isInvalid}
        disabled={!hasInput}
        onClick={() => rewriteInput("repair")}
      />
      <Menu label="More">
        <Button label="Unescape JSON held in a string" disabled={!hasInput} onClick={() => rewriteInput("unescape")} />
        <Button label="Escape the document as a string" disabled={!hasInput} onClick={() => rewriteInput("escape")} />
        <label className="check">
          <input
            type="checkbox"
            checked={keepInput}
            onChange={({ target }) => changeSettings({ keepInput: target.checked })}
          />
          Keep my input on this device
        </label>
      </Menu>
    </div>
  );
}

export function InputPane(): ReactElement {
  const large = useStore((state) => state.input.large);
  const file = useStore(({ input }) => [input.name, input.note].filter(Boolean).join(" · "));
  const dialect = useStore((state) => state.dialect);
  const isSearching = useSearch((search) => search.view === "input");
  return (
    <section className="pane" aria-label="Input" data-pane="input">
      <div className="bar">
        <h2>Input</h2>
        <select
          aria-label="Dialect"
          title="What the input may be"
          value={dialect}
          onChange={({ target }) => setState({ dialect: target.value as Dialect })}
        >
          {Object.entries(DIALECT_NAMES).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
        <InputActions />
      </div>
      {isSearching && (
        <div className="bar">
          <SearchBar pane="input" />
        </div>
      )}
      {large && <ReadOnlyBanner large={large} />}
      <div className="pane-body">{large ? <WindowedView pane="input" /> : <EditorHost view={inputView} />}</div>
      <ProblemsPanel />
      <div className="pane-footer">
        {file && <span className="file-name">{file}</span>}
        <InputSize />
      </div>
    </section>
  );
}
