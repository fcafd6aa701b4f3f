import { Asterisk, ChevronsDownUp, ChevronsUpDown, EyeOff, Pencil } from "lucide-react";
import type { MouseEvent, ReactElement } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { Button, Menu } from "../../ui/controls.tsx";
import { type Tree, treeOf } from "./tree.ts";

const DEPTHS = [1, 2, 3, 4, 5, 6, 8, 10];

function EditMenu({ tree }: { tree: Tree }): ReactElement {
  const { level = 1, key, type } = useStore(tree.store, (state) => tree.rowAt(state.selected)) ?? {};
  const item = (label: string, kind: Parameters<Tree["edit"]>[0], isOn: boolean): ReactElement => (
    <Button label={label} disabled={!isOn} onClick={() => tree.edit(kind)} />
  );
  return (
    <Menu label="Edit" icon={Pencil}>
      {item("Change value", "value", true)}
      {item("Rename key", "key", key !== undefined)}
      {item("Duplicate", "duplicate", level > 1)}
      {item("Insert after", "after", level > 1)}
      {item("Insert inside", "inside", type === "object" || type === "array")}
      {item("Delete", "delete", level > 1)}
    </Menu>
  );
}

export function Tools({ doc }: DocumentProps): ReactElement {
  const tree = treeOf(doc);
  const selected = useStore(tree.store, (state) => state.selected);
  const isString = useStore(tree.store, (state) => tree.rowAt(state.selected)?.type === "string");
  const canHide = useStore(doc, (state) => state.mode !== "validate") && selected > 0;
  const isReading = useStore(tree.store, ({ waiting, page }) => waiting > 0 || !page.isComplete);
  const isChecking = useStore(doc, (state) => state.phase === "running");
  // After the first click of a double one, the selected row is another value.
  const hide = (action: "mask" | "omit") => (event: MouseEvent) => event.detail < 2 && tree.hide(action);
  return (
    <div className="bar tree-tools">
      <Button
        label="Expand all"
        icon={ChevronsUpDown}
        onClick={() => tree.act(() => tree.expandTo(Number.POSITIVE_INFINITY))}
      />
      <Button label="Collapse all" icon={ChevronsDownUp} onClick={() => tree.act(() => tree.expandTo(1))} />
      <select
        aria-label="Expand to depth"
        value=""
        onChange={({ target: { value } }) => tree.act(() => tree.expandTo(Number(value)))}
      >
        <option value="" disabled>
          To depth
        </option>
        {DEPTHS.map((depth) => (
          <option key={depth}>{depth}</option>
        ))}
      </select>
      {(isReading || isChecking) && <span className="tree-busy">Reading…</span>}
      <div className="actions">
        {isString && <Button label="Read in full" onClick={() => tree.act(() => tree.activate())} />}
        <EditMenu tree={tree} />
        <Button
          label="Mask"
          icon={Asterisk}
          title="Replace this value with *** in the output"
          disabled={!canHide}
          onClick={hide("mask")}
        />
        <Button
          label="Omit"
          icon={EyeOff}
          title="Leave this entry out of the output"
          disabled={!canHide}
          onClick={hide("omit")}
        />
      </div>
    </div>
  );
}
