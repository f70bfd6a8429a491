// Loads HiGHS, the MILP engine, in a Web Worker.
import { built, compile } from "./go.js";

/** @type {WebAssembly.Module | undefined} */
let compiled;

/** Returns a new instance each time, so that no solve inherits the memory or the failure of another. */
export async function loadHighs() {
  const unreachable = () => {
    throw new Error("HiGHS could not be loaded; check the connection, and reload the page");
  };
  await import(built("release.js")).catch(unreachable);
  if (!("build/lazy/highs.wasm" in escalaRelease.files)) {
    throw new Error("this copy of Escala was built without HiGHS, which the models need; install npm, and build it again");
  }
  /** @type {[typeof import("highs"), WebAssembly.Module]} */
  const [script, module] = await Promise.all([import(built("lazy/highs.js")).catch(unreachable), compiled ?? compile("lazy/highs.wasm").catch(unreachable)]);
  compiled = module;
  /** @type {InstantiateHighs} */
  const instantiateWasm = (imports, receive) => receive(new WebAssembly.Instance(module, imports));
  return script.default(/** @type {import("highs").InitOptions} */ ({ instantiateWasm }));
}
