/* Documents with no browser. Each worker is the real one's `Api` in this thread, and can be held up or killed. */
import { ChangeSet, EditorSelection } from "@codemirror/state";
import { beforeEach, vi } from "vitest";
import { createStore } from "zustand";
import { createDocument } from "../src/app/document/document.ts";
import { dismiss, useNotice } from "../src/app/ui/notices.ts";
import { Api } from "../src/worker/api.ts";

/** Node cannot read a Blob at once, as a worker can, so these remember their bytes. */
const readable = (Base) =>
  class extends Base {
    constructor(parts = [], ...rest) {
      const content = Buffer.concat(parts.map((part) => part.content ?? Buffer.from(part)));
      super([content], ...rest);
      this.content = content;
    }
    static [Symbol.hasInstance](value) {
      return value instanceof Base;
    }
    slice(from, to) {
      return new Blob([this.content.subarray(from, to)]);
    }
  };
vi.stubGlobal("Blob", readable(Blob));
vi.stubGlobal("File", readable(File));
vi.stubGlobal(
  "FileReaderSync",
  class {
    readAsArrayBuffer = ({ content }) => Uint8Array.from(content).buffer;
  },
);

beforeEach(() => dismiss());

export const file = (name, text) => new File([text], name);
export const notice = () => useNotice.getState().notice;

export function newDocument(wishes = createStore(() => ({ mode: "minify", style: {} }))) {
  const workers = [];
  const gates = new Map();
  /** Once it is a list, it has a function to release each reply that is ready. */
  let held = null;
  const connect = (crash) => {
    const api = new Api();
    const worker = { crash, isEnded: false };
    workers.push(worker);
    const call = async (method, args) => {
      const gate = gates.get(method);
      gates.delete(method);
      await undefined;
      const reply = api[method](...args);
      await Promise.allSettled([reply, gate]);
      // A worker that does not answer `cancel` in time is ended.
      if (held && method !== "cancel") await new Promise((resolve) => held.push(resolve));
      return worker.isEnded ? new Promise(() => {}) : reply;
    };
    return {
      api: new Proxy(
        {},
        {
          get:
            (_, method) =>
            (...args) =>
              call(method, args),
        },
      ),
      terminate: () => Object.assign(worker, { isEnded: true }),
    };
  };
  const doc = createDocument(connect, wishes);
  const input = () => doc.getState().input;
  const edit = (kind, insert, from, to) =>
    doc.changes.edit({
      kind,
      changes: ChangeSet.of({ from, to, insert }, input().text.length),
      before: EditorSelection.single(from, to),
      after: EditorSelection.single(from + insert.length),
    });
  return {
    doc,
    wishes,
    connect,
    workers,
    input,
    text: () => input().text.toString(),
    output: async () => (await doc.jobs.settled()).result?.text?.toString(),
    /** Over everything, unless a range is given. */
    paste: (text, from = 0, to = input().text.length) => edit("paste", text, from, to),
    type(keys, at = input().text.length) {
      for (const [count, key] of [...keys].entries()) edit("key", key, at + count, at + count);
    },
    erase: (from = 0, to = input().text.length) => edit("key", "", from, to),
    /** Holds back every reply from now on. The list that it returns gets a function to release each. */
    holdAll() {
      held = [];
      return held;
    },
    /** Holds back the next reply to `method`, until the function that it returns is called. */
    holdUp(method) {
      let release = () => {};
      gates.set(
        method,
        new Promise((resolve) => {
          release = resolve;
        }),
      );
      return release;
    },
  };
}
