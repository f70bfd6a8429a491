// Loads and starts the Go modules in build/, in the page and in its workers.

/** @param {string} name */
export const built = (name) => new URL(`../build/${name}`, import.meta.url).href;

/**
 * Compiles a module while it downloads, whatever media type the host gives it.
 * @param {string} name
 * @param {(share: number) => void} [progress] told how much has arrived, from 0 to 1
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(name, progress) {
  const { integrity, size } = escalaRelease.files[`build/${name}`];
  // The digest keeps out a module of a later release. It also holds the body back until the end, so
  // the module that is loaded with the page, under a progress bar, goes without.
  const response = await fetch(built(name), progress ? {} : { integrity }).catch(() => {
    throw new Error(`${name} could not be loaded; check the connection, and reload the page`);
  });
  if (!response.ok || !response.body) throw new Error(`${name} could not be loaded (HTTP ${response.status})`);
  let arrived = 0; // after decompression, so Content-Length would be the wrong measure
  const counter = new TransformStream({
    transform(/** @type {Uint8Array} */ chunk, stream) {
      arrived += chunk.length;
      progress?.(arrived / size);
      stream.enqueue(chunk);
    },
  });
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body.pipeThrough(counter), { headers }));
}

/**
 * Runs a module until its main function first waits.
 * @param {WebAssembly.Module | Promise<WebAssembly.Module>} module
 * @param {(code: number) => void} exited called if the program ends, which ours do only by failing
 */
export async function start(module, exited) {
  const [compiled] = await Promise.all([module, import(built("wasm_exec.js"))]);
  const go = new Go();
  go.exit = exited;
  void go.run(await WebAssembly.instantiate(compiled, go.importObject));
}

/** @param {unknown} error */
export const reasonOf = (error) => (error instanceof Error ? error.message : String(error));
