import { Eraser, FileJson, FolderOpen, Redo2, Undo2, Wrench } from "lucide-react";
import { createRef, type ReactElement, type ReactNode } from "react";
import { useStore } from "zustand";
import { formatBytes, formatCount, LIMITS } from "../../../engine/limits.ts";
import { DIALECT_NAMES } from "../../../engine/options/dialects.ts";
import { isForeign } from "../../../engine/options/resolve.ts";
import type { Dialect } from "../../../engine/options/types.ts";
import { CUT_CHARACTER } from "../../../engine/text/encoding.ts";
import { CODE_PAGES, type CodePage } from "../../../worker/code-pages.ts";
import type { FileForm, LargeText } from "../../../worker/protocol.ts";
import { type DocumentProps, type OpenDocument, perDocument } from "../../document/document.ts";
import { clear, loadSample, openFile, readAs } from "../../document/open.ts";
import { editFormatted, escapeDocument, repair, unescapeDocument } from "../../document/rewrites.ts";
import { ROLES } from "../../document/roles.ts";
import { currentReport } from "../../document/state.ts";
import { isEmpty } from "../../document/version.ts";
import { changeSettings, useSettings } from "../../settings/store.ts";
import { EditorHost } from "../../text/editor/EditorHost.tsx";
import { sourceEditorOf } from "../../text/editor/source.ts";
import { WAY_OUT } from "../../text/editor/typing.ts";
import { WindowedView } from "../../text/windowed/on-use.ts";
import { Banner, Button, Menu } from "../../ui/controls.tsx";
import { notifyError } from "../../ui/notices.ts";
import { onFirstUse } from "../../ui/on-first-use.tsx";
import { openSchema } from "./intake.ts";
import "./input.css";

const CsvBar = onFirstUse(() => import("./CsvBar.tsx"));
const fileFieldOf = perDocument(() => createRef<HTMLInputElement>());

export function chooseFile(doc: OpenDocument): void {
  fileFieldOf(doc).current?.click();
}

function describeForm({ encoding, hasBom, isGzip }: FileForm): string {
  const named = hasBom ? `${encoding} with BOM` : encoding !== "UTF-8" && encoding;
  return [isGzip && "unpacked from gzip", named].filter(Boolean).join(", ");
}

function ReadOnlyBanner({ doc, large: { blob, reason } }: DocumentProps & { large: LargeText }): ReactElement {
  const isNotUtf8 = useStore(doc, (state) => {
    const first = currentReport(state)?.problems[0];
    const { encoding, hasBom } = state.input.form;
    return encoding === "UTF-8" && !hasBom && first?.code === "encoding" && first.message !== CUT_CHARACTER;
  });
  const isJson = useStore(doc, (state) => !isForeign(state.input.dialect));
  const why = {
    size: `it is ${formatBytes(blob.size)}, and the editor takes up to ${formatBytes(LIMITS.editableBytes)}.`,
    line: `it has a line of over ${formatCount(LIMITS.editableLineLength)} bytes, which the editor cannot hold.`,
    encoding: "some bytes are not valid text. They show as \ufffd and have not been changed.",
  }[reason];
  return (
    <Banner
      text={`Read-only: ${why}${doc.role === "input" && reason === "size" ? " Edit it in Tree or Table, and save it from More." : ""}`}
    >
      {reason === "line" && isJson && <Button label="Edit as formatted text" onClick={() => editFormatted(doc)} />}
      {isNotUtf8 && <Button label="Read as Windows-1252" onClick={() => readAs(doc, blob, "Windows-1252")} />}
      {isNotUtf8 && (
        <select aria-label="Read as" value="" onChange={({ target }) => readAs(doc, blob, target.value as CodePage)}>
          <option value="">Another encoding…</option>
          {Object.entries(CODE_PAGES).map(([name, script]) => (
            <option key={name} value={name}>
              {script} ({name})
            </option>
          ))}
        </select>
      )}
    </Banner>
  );
}

function HistoryButtons({ doc }: DocumentProps): ReactElement {
  const canUndo = useStore(doc, (state) => state.canUndo);
  const canRedo = useStore(doc, (state) => state.canRedo);
  return (
    <>
      <Button label="Undo" icon={Undo2} isIconOnly disabled={!canUndo} onClick={() => doc.changes.undo()} />
      <Button label="Redo" icon={Redo2} isIconOnly disabled={!canRedo} onClick={() => doc.changes.redo()} />
    </>
  );
}

function Actions({
  doc,
  action,
  menu,
  isUnused,
}: Pick<Props, "doc" | "action" | "menu"> & { isUnused: boolean }): ReactElement {
  const hasInput = useStore(doc, (state) => !isEmpty(state.input));
  const isInvalid = useStore(doc, (state) => state.result?.report.verdict === "invalid");
  const isJson = useStore(doc, (state) => !isForeign(state.input.dialect));
  const keepInput = useSettings((settings) => settings.keepInput);
  const startAfresh = (): void => {
    clear(doc);
    doc.goTo({ line: 1, column: 1 });
  };
  return (
    <div className="actions">
      <input
        ref={fileFieldOf(doc)}
        type="file"
        multiple={doc.role === "schema"}
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          if (files[0] && doc.role === "schema") openSchema(doc, files);
          else if (files[0]) openFile(doc, files[0]);
          target.value = "";
        }}
      />
      {action}
      <Button label="Open file" icon={FolderOpen} onClick={() => chooseFile(doc)} />
      {!isUnused && (
        <>
          <Button label="Sample" icon={FileJson} onClick={() => loadSample(doc)} />
          <Button label="Clear" icon={Eraser} onClick={startAfresh} />
          <Button
            label="Repair"
            icon={Wrench}
            isPrimary={isInvalid}
            disabled={!hasInput || !isJson}
            onClick={() => repair(doc)}
          />
          <Menu label="More">
            {menu}
            <Button
              label="Save this text as a file"
              disabled={!hasInput}
              onClick={() =>
                import("../../document/input-file.ts")
                  .then(({ downloadInput }) => downloadInput(doc))
                  .catch(notifyError)
              }
            />
            <Button label="Unescape JSON held in a string" disabled={!hasInput} onClick={() => unescapeDocument(doc)} />
            <Button label="Escape the document as a string" disabled={!hasInput} onClick={() => escapeDocument(doc)} />
            {doc.role === "input" && (
              <label className="check">
                <input
                  type="checkbox"
                  checked={keepInput}
                  onChange={({ target }) => changeSettings({ keepInput: target.checked })}
                />
                Keep my input on this device
              </label>
            )}
          </Menu>
        </>
      )}
    </div>
  );
}

interface Props extends DocumentProps {
  /** The places where other features go: in the bar and its menu, above and below the text, and in the footer. */
  tools: ReactNode;
  action?: ReactNode;
  menu: ReactNode;
  above: ReactNode;
  below: ReactNode;
  footer: ReactNode;
}

export function InputPane({ doc, tools, action, menu, above, below, footer }: Props): ReactElement {
  const large = useStore(doc, ({ input }) => input.large);
  const file = useStore(doc, ({ input }) => [input.name, describeForm(input.form)].filter(Boolean).join(" · "));
  const dialect = useStore(doc, ({ input }) => input.dialect);
  // A schema is optional, so until there has been one it shows only the ways to get one.
  const isUnused = useStore(doc, ({ canUndo, canRedo }) => doc.role === "schema" && !canUndo && !canRedo);
  const editor = sourceEditorOf(doc);
  const { title } = ROLES[doc.role];
  return (
    <section className="pane" aria-label={title} data-pane={doc.role}>
      <div className="bar">
        <h2>{title}</h2>
        {!isUnused && (
          <>
            {" "}
            <select
              aria-label="Dialect"
              title="What the input may be"
              value={dialect}
              onChange={({ target }) => doc.changes.setDialect(target.value as Dialect)}
            >
              {Object.entries(DIALECT_NAMES)
                .filter(([value]) => doc.role !== "schema" || value === dialect || !/^(?:csv|jsonl)$/.test(value))
                .map(([value, name]) => (
                  <option key={value} value={value}>
                    {name}
                  </option>
                ))}
            </select>
            <div className="tools">
              <HistoryButtons doc={doc} />
              {tools}
            </div>
          </>
        )}
        <Actions doc={doc} action={action} menu={menu} isUnused={isUnused} />
      </div>
      {dialect === "csv" && <CsvBar doc={doc} />}
      {above}
      {large && <ReadOnlyBanner doc={doc} large={large} />}
      <div className="pane-body">
        {large ? <WindowedView doc={doc} pane="input" /> : <EditorHost editor={editor} />}
      </div>
      {below}
      {!isUnused && (
        <div className="pane-footer">
          {file && <span className="file-name">{file}</span>}
          {footer}
          <span className="way-out">{WAY_OUT}</span>
        </div>
      )}
    </section>
  );
}
