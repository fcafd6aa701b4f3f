/* What the shortcuts do in a comparison. */
import type { Documents } from "../../document/document.ts";
import { partsOf } from "./parts.ts";
import { copyPatch, downloadPatch } from "./patch.ts";

export const copy = (documents: Documents): unknown => copyPatch(partsOf(documents).comparison);
export const download = (documents: Documents): unknown => downloadPatch(partsOf(documents).comparison);
export const next = (documents: Documents): unknown => partsOf(documents).viewer.step(1);
export const previous = (documents: Documents): unknown => partsOf(documents).viewer.step(-1);
