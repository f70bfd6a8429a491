// One running copy of the Go program, which syumai/workers serves across invocations.
import "go-runtime";
import goModule from "../../dist/edge/app.wasm";

export class Program {
  /** Whether it has crashed or been stopped, and so can serve no more requests. */
  broken = false;
  invocationCount = 0;
  /** @type {(cause: unknown) => void} */
  #reject = () => {};
  /** @type {WebAssembly.Memory | undefined} */
  #memory;
  /** The library keeps this object, so each invocation puts its own bindings in it. */
  #shared = { env: {}, ctx: {}, binding: /** @type {Handlers} */ ({}) };

  /** @param {(bytes: number) => void} onGrow called when the memory grows; if it throws, the program ends */
  constructor(onGrow) {
    const go = new Go();
    const runtime = go.importObject.gojs;
    const followGrowth = /** @type {(sp: number) => void} */ (runtime["runtime.resetMemoryDataView"]);
    runtime["runtime.resetMemoryDataView"] = (/** @type {number} */ sp) => {
      onGrow(this.bytes);
      followGrowth(sp);
    };
    // A timer belongs to the request that set it, and no response waits for one.
    runtime["runtime.scheduleTimeoutEvent"] = runtime["runtime.clearTimeoutEvent"] = () => {};
    this.#interceptCrashes(/** @type {GoInternals} */ (/** @type {unknown} */ (go)));

    let ready = false;
    const instance = new WebAssembly.Instance(goModule, { ...go.importObject, workers: { ready: () => (ready = true) } });
    this.#memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
    Object.assign(globalThis, { context: this.#shared });
    go.run(instance).catch((cause) => this.stop(cause)); // runs main until it waits
    Reflect.deleteProperty(globalThis, "context");
    if (!ready) throw new Error("the program did not start");
  }

  get bytes() {
    return this.#memory?.buffer.byteLength ?? 0;
  }

  /**
   * Serves one invocation at a time.
   * @template T
   * @param {Env & { INVOCATION: Invocation }} env
   * @param {Context} ctx
   * @param {(handlers: Handlers) => Promise<T>} call
   * @returns {Promise<T>}
   */
  serve(env, ctx, call) {
    this.invocationCount++;
    Object.assign(this.#shared, { env, ctx });
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      call(this.#shared.binding).then(resolve, reject);
    });
  }

  /**
   * Ends the program, and its invocation with it.
   * @param {unknown} cause
   */
  stop(cause) {
    this.broken = true;
    this.#reject(cause);
  }

  /**
   * Go may exit or trap in any callback, where no caller would catch it.
   * @param {GoInternals} go
   */
  #interceptCrashes(go) {
    go.exit = (status) => this.stop(new Error(`the program exited with status ${status}`));
    const resume = go._resume.bind(go);
    go._resume = () => {
      try {
        if (!this.broken) resume();
      } catch (cause) {
        this.stop(cause);
      }
    };
  }
}
