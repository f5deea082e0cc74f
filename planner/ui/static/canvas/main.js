// The entry point. Streamlit calls it on every run; the view is built once and kept.
import { guardClicks } from "./clicks.js";
import { receiveStreets } from "./ground.js";
import { MapView } from "./map-view.js";
import { receiveOutlines } from "./outlines.js";
import { receiveWords } from "./words.js";

guardClicks();

export function showMap({ parentElement, data, setStateValue }) {
  // The host element carries the view, where the browser tests also find it.
  const host = parentElement.host;
  const decoded = decode(data);
  receiveWords(decoded.language, decoded.words);
  host.mapView ??= new MapView(parentElement);
  host.mapView.update(decoded, (outbox) => setStateValue("outbox", outbox));
}

export function showOutlines({ data }) {
  receiveOutlines(...unpack(data));
}

export function showStreets({ data }) {
  receiveStreets(...unpack(data));
}

function unpack(data) {
  const { canvas, version } = decode(data.subarray(0, data.indexOf(NEWLINE)));
  return [canvas, version, () => decode(data.subarray(data.indexOf(NEWLINE)))];
}

const NEWLINE = 10;

function decode(bytes) {
  return JSON.parse(new TextDecoder().decode(bytes));
}
