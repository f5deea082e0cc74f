// What is large or slow arrives apart from the map's own data, and only when it has changed.

const NEWLINE = 10;
const received = new Map();
const listeners = new Map();

export const decode = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

export function receiveParcel({ data }) {
  const end = data.indexOf(NEWLINE);
  const { canvas, name, version } = decode(data.subarray(0, end));
  if (parcel(canvas, name)?.version === version) return;
  received.set(`${canvas} ${name}`, { version, content: decode(data.subarray(end)) });
  listeners.get(canvas)?.(name);
}

/** Its `version` and `content`, if it has come. */
export const parcel = (canvas, name) => received.get(`${canvas} ${name}`);

/** The parcel as `unpack` turns it into something to draw, which is done once. */
export function unpacked(canvas, name, unpack) {
  const found = parcel(canvas, name);
  return found && (found.unpacked ??= unpack(found.content));
}

export const onParcel = (canvas, listener) => listeners.set(canvas, listener);
