// Reads a request's body before its invocation, so that a slow upload blocks no other request.

/** How much more of a rejected body is read and discarded before the stream is cancelled. */
const maxDiscardedBytes = 64 << 20;

/**
 * Stops as soon as it is past the limit, which is enough for Go to reject the body.
 * @param {Request} request
 * @param {number} limit
 * @param {import("./waitqueue.js").QueueEntry} entry
 */
export async function readBody(request, limit, entry) {
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const chunks = [];
  await readChunks(request, limit, (chunk) => {
    entry.reserveBytes(chunk.length);
    chunks.push(chunk);
  });
  return chunks.length > 0 ? new Blob(chunks).arrayBuffer() : null;
}

/**
 * A body that is left unread would stall the next request on its connection.
 * @param {Request} request
 */
export async function discardBody(request) {
  await readChunks(request, maxDiscardedBytes, () => {});
  await request.body?.cancel();
}

/**
 * @param {Request} request
 * @param {number} limit
 * @param {(chunk: Uint8Array<ArrayBuffer>) => void} onChunk
 */
async function readChunks(request, limit, onChunk) {
  const reader = request.body?.getReader();
  try {
    for (let length = 0; reader && length <= limit; ) {
      const { value } = await reader.read();
      if (!value) break;
      onChunk(value);
      length += value.length;
    }
  } finally {
    reader?.releaseLock();
  }
}
