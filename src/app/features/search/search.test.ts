import { expect, test } from "vitest";
import { newDocument } from "../../../../test/documents.ts";
import { searchOf } from "./search.ts";

test("a step that comes while the hits are counted again is taken once one is known", async () => {
  const { doc, paste } = newDocument();
  const search = searchOf(doc);
  const state = () => search.store.getState();
  paste('["a","needle"]');
  await doc.jobs.settled();
  search.change("output", { query: "needle" });
  await expect.poll(state).toMatchObject({ status: "done", current: 0 });
  paste('"b",', 1, 1);
  await doc.jobs.settled();
  await expect.poll(state).toMatchObject({ status: "done", count: 1, current: -1 });
  paste('"c",', 1, 1);
  await doc.jobs.settled();
  expect(state()).toMatchObject({ status: "running", count: 0 });
  await search.step(1);
  await expect.poll(state).toMatchObject({ status: "done", count: 1, current: 0 });
});
