/** Wrangler compiles an imported .wasm file as it deploys. */
declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}

/** Go's own script, which defines the class Go. `./build.sh edge` copies it. */
declare module "go-runtime" {}

interface GoInternals {
  exit(status: number): void;
  _resume(): void;
}

/** The bindings of wrangler.toml. The variables, named ESCALA_…, are read in Go. */
interface Env {
  ASSETS: { fetch(request: Request): Promise<Response> };
  RATE_LIMIT?: { limit(client: { key: string }): Promise<{ success: boolean }> };
  ESCALA_MAX_BODY_BYTES?: string | number;
  VERSION: { id: string };
}

interface Context {
  waitUntil(promise: Promise<unknown>): void;
}

/** Messages of a queue. Only Go reads their bodies. */
interface Batch {
  messages: readonly { attempts: number; retry(options: { delaySeconds: number }): void }[];
}

/** syumai/workers fills these in as the program starts. */
interface Handlers {
  handleRequest(request: Request): Promise<Response>;
  handleQueueMessageBatch(batch: Batch): Promise<void>;
}

/** What is known of an invocation's client. */
interface Client {
  /** By the rate limiter. */
  admitted: boolean;
  isDisconnected(): Promise<boolean>;
}

/** What JavaScript offers the program during one invocation, as the binding INVOCATION. */
interface Invocation extends Client {
  /** A JSON object of strings. */
  variables: string;
  sleep(ms: number): Promise<void>;
  loadHighs(): Promise<unknown>;
  dropHighs(): void;
}

/** The allocator in HiGHS's module; its own types leave it out. */
interface Heap {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** The memory of one solve in HiGHS. */
interface Share {
  /** Past this, it stops with its best schedule. */
  bytes: number;
  /** Says whether the memory may grow to a size. If not, the solve fails. */
  grant(bytes: number): boolean;
}
