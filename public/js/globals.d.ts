/** Go's runtime, from build/wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Answers one request; wasm/solver defines it. */
declare function escalaSolve(request: Uint8Array, loadHighs: () => Promise<import("highs").Highs>, giveWay: () => Promise<void>): void;

/** Returns the worksheets of an xlsx file as JSON, or why it cannot; wasm/workbook defines it. */
declare function escalaSheets(content: Uint8Array): Uint8Array | string;

/** Returns the xlsx file of a plan, or why it cannot; wasm/workbook defines it. */
declare function escalaWorkbook(...plan: import("./workbook.js").Plan): Uint8Array | string;

/** Returns the template workbook, or why it cannot; wasm/workbook defines it. */
declare function escalaTemplate(): Uint8Array | string;

/** The files of this release, by their paths in the site; from build/release.js. */
declare const escalaRelease: { id: string; files: Record<string, { integrity: string; size: number }> };

/** The hook by which HiGHS takes a module that is compiled already; its own types leave it out. */
type InstantiateHighs = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => void;
