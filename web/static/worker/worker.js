// Runs the program of command/internal/page/wasm. It cannot be interrupted, so the page stops it by ending this Worker.
importScripts("wasm_exec.js");

/** @param {FromWorker} message */
const tell = (message) => postMessage(message);

/** @type {(request: string) => void} */
let ask;

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const response = await fetch("cas.wasm.gz");
  if (!response.ok) throw new Error(`its download failed with status ${response.status}`);
  const body = await response.blob();
  // Some hosts have the browser decompress it.
  const isCompressed = new Uint8Array(await body.slice(0, 1).arrayBuffer())[0] !== 0;
  const bytes = isCompressed ? body.stream().pipeThrough(new DecompressionStream("gzip")) : body;
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

/** @param {WebAssembly.Module} program */
async function run(program) {
  const casHost = {
    /** @type {(menu: string, callback: typeof ask) => void} */
    ready(menu, callback) {
      ask = callback;
      tell({ kind: "ready", menu, program });
    },
    /** @type {(reply: string) => void} */
    understood: (reply) => tell({ kind: "understood", reply }),
    /** @type {(stage: string, done: number, total: number) => void} */
    progress: (stage, done, total) => tell({ kind: "progress", stage, done, total }),
    /** @type {(reply: string) => void} */
    reply: (reply) => tell({ kind: "reply", reply }),
  };
  Object.assign(self, { casHost });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(program, go.importObject));
}

/** @param {MessageEvent<ToWorker>} event */
onmessage = async ({ data }) => {
  try {
    if (data.kind === "ask") {
      ask(data.request);
      return;
    }
    await run(data.program ?? (await compile()));
    tell({ kind: "ended", cause: "it most likely ran out of memory" });
  } catch (error) {
    tell({ kind: "ended", cause: error instanceof Error ? error.message : String(error) });
  }
};
