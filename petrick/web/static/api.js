// Calls to the server. petrick/web/messages.py describes the lines that it answers with.

/** Why there is no answer. `kind` is "error", "limit" or "cancelled". */
export class Failure extends Error {
  constructor(kind, message, place = {}) {
    super(message);
    Object.assign(this, { kind, place });
  }
}

async function* records(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = part.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

/** `message` is an object, or a file to send as it is. */
export async function call(route, message = {}, { signal, onProgress } = {}) {
  let last = {};
  try {
    const body = message instanceof Blob ? message : JSON.stringify(message);
    const response = await fetch(`api/${route}`, { method: "POST", body, signal });
    for await (last of records(response)) {
      if (last.progress && !signal?.aborted) onProgress?.(last.progress);
    }
  } catch {
    last = {};
  }
  if (signal?.aborted) throw new Failure("cancelled", "Cancelled before it finished.");
  if (last.answer) return last.answer;
  if (last.error) throw new Failure("error", last.error.message, last.error);
  if (last.limit) throw new Failure("limit", last.limit);
  throw new Failure("error", "The server does not answer. Is petrick serve still running?");
}
