// What wasm_exec.js and the two Go programs define.

declare class Go {
  importObject: WebAssembly.Imports;
  exit(code: number): void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare function escalaCall(
  name: string,
  options: string,
  files: Uint8Array[],
  report: (progress: string) => Promise<boolean>,
  settle: (answer: string, fault: string) => void,
): void;

/** Returns a workbook's sheets as JSON, or a string that says why it cannot. */
declare function escalaSheets(file: Uint8Array): Uint8Array | string;

/** Returns the template workbook. */
declare function escalaTemplate(): Uint8Array;

/** Go's runtime script, which defines the class Go. `./build.sh npm` copies it. */
declare module "*/wasm_exec.js" {}
