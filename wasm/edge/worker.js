// The Worker's entry point. It does the waiting and the I/O, and the Go program builds the responses.
import { discardBody, readBody } from "./body.js";
import { OutOfMemory, runInvocation } from "./isolate.js";
import { isModule, serveModule } from "./modules.js";
import { BusyError, DisconnectedError, QueueEntry, sleep } from "./waitqueue.js";

class NotFoundError extends Error {}

const maxRetryDelaySeconds = 300;

export default {
  /**
   * @param {Request} request
   * @param {Env} env
   * @param {Context} context
   */
  fetch(request, env, context) {
    if (isModule(request)) return serveModule(request, env);
    const response = serveAPI(request, env, context)
      .catch((cause) => buildErrorResponse(request.signal.aborted ? new DisconnectedError() : cause))
      .finally(() => discardBody(request).catch(() => {})); // it fails only if the client has disconnected
    context.waitUntil(response); // so that the queue entry is released even if the client disconnects
    return response;
  },

  /**
   * Consumes slices and dead letters. After any failure, the batch is retried with exponential backoff.
   * @param {Batch} batch
   * @param {Env} env
   * @param {Context} context
   */
  async queue(batch, env, context) {
    /** @type {QueueEntry | undefined} */
    let entry;
    try {
      entry = await QueueEntry.acquireForSlice();
      const client = { admitted: true, isDisconnected: async () => false };
      await runInvocation(env, context, client, (go) => go.handleQueueMessageBatch(batch));
    } catch (cause) {
      console.error(cause);
      for (const message of batch.messages) {
        message.retry({ delaySeconds: Math.min(2 ** (message.attempts - 1), maxRetryDelaySeconds) });
      }
    } finally {
      entry?.release();
    }
  },
};

/**
 * @param {Request} request
 * @param {Env} env
 * @param {Context} context
 */
async function serveAPI(request, env, context) {
  if (!new URL(request.url).pathname.startsWith("/v1/")) throw new NotFoundError();
  const entry = new QueueEntry();
  try {
    const { method, headers, signal } = request;
    const admitted = await checkRateLimit(request, env);
    const read = await readBody(request, Number.parseInt(String(env.ESCALA_MAX_BODY_BYTES)) || 0, entry);
    const body = method === "GET" || method === "HEAD" ? null : read;
    const url = request.url.replace(/%(?![\da-f]{2})/gi, "%25"); // Go parses no URL with a stray %
    await entry.acquire(signal);
    const client = { admitted, isDisconnected: () => sleep(0).then(() => signal.aborted) };
    const createRequest = () => new Request(url, { method, headers, body }); // a restart needs an unread body
    return await runInvocation(env, context, client, (go) => go.handleRequest(createRequest()));
  } finally {
    entry.release();
  }
}

/**
 * Asks the rate limiter, if there is one, about the client's address.
 * @param {Request} request
 * @param {Env} env
 */
async function checkRateLimit(request, env) {
  if (!env.RATE_LIMIT || request.method === "OPTIONS") return true;
  return (await env.RATE_LIMIT.limit({ key: request.headers.get("CF-Connecting-IP") ?? "" })).success;
}

/**
 * Builds the response to an error outside Go. It contains nothing private, so any origin may read it.
 * @param {unknown} cause
 */
function buildErrorResponse(cause) {
  const headers = new Headers({
    "Content-Type": "application/problem+json",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Access-Control-Allow-Origin": "*",
  });
  let problem = { title: "Internal Server Error", status: 500, kind: "internal", detail: "the server failed; its log says why" };
  if (cause instanceof BusyError) {
    problem = { title: "Too Many Requests", status: 429, kind: "busy", detail: "too many requests are waiting; try again shortly" };
    headers.set("Retry-After", "1");
    headers.set("Access-Control-Expose-Headers", "Retry-After");
  } else if (cause instanceof NotFoundError) {
    problem = { title: "Not Found", status: 404, kind: "unknown", detail: "the page has no such file, and the API is under /v1/" };
  } else if (cause instanceof DisconnectedError) {
    problem = { title: "Request Timeout", status: 408, kind: "cancelled", detail: "the request was cancelled" };
  } else if (cause instanceof OutOfMemory) {
    problem = { title: "Unprocessable Entity", status: 422, kind: "too-large", detail: cause.message };
  } else {
    console.error(cause);
  }
  return new Response(`${JSON.stringify(problem)}\n`, { status: problem.status, headers });
}
