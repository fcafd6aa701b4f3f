import { expect, test, vi } from "vitest";
import { loadOnce } from "./load-once.ts";

test("a module is asked for once, and again only after a failure", async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("module");
  const get = loadOnce(load);
  await expect(get()).rejects.toThrow("offline");
  expect(await Promise.all([get(), get()])).toEqual(["module", "module"]);
  await get();
  expect(load).toHaveBeenCalledTimes(2);
});
