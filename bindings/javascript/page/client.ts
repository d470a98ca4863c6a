// The page's end of the worker.
import { StripfitError } from "../lib/errors.js";
import type { Reply, Request, View } from "./worker.js";

// A worker from a URL gets its policy from the host's headers. One from a blob inherits the page's, on any host.
const start = `import ${JSON.stringify(new URL("./worker.js", import.meta.url))};`;
const worker = new Worker(URL.createObjectURL(new Blob([start], { type: "text/javascript" })), { type: "module" });
const waiting = new Map<number, (reply: Reply) => void>();
const broken = new Promise<never>((_, reject) => {
  worker.onerror = () => reject(new Error("The search could not be started in this browser."));
});
let lastId = 0;

worker.onmessage = ({ data }: MessageEvent<Reply>) => waiting.get(data.id)?.(data);

export function ask<Value>(request: Request, onProgress?: (view: View) => void): Promise<Value> {
  const id = ++lastId;
  worker.postMessage({ id, request });
  const answered = new Promise<Value>((resolve, reject) => {
    waiting.set(id, ({ progress, value, error }) => {
      if (progress) return onProgress?.(progress);
      waiting.delete(id);
      if (!error) resolve(value as Value);
      else reject(error.faults ? new StripfitError(error.faults, error.unlisted) : new Error(error.message));
    });
  });
  return Promise.race([answered, broken]);
}
