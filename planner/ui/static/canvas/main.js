// The entry point. Streamlit calls it on every run; the view is built once and kept.
import { guardClicks } from "./clicks.js";
import { MapView } from "./map-view.js";
import { decode, onParcel, parcel } from "./parcels.js";
import { receiveWords } from "./words.js";

export { receiveParcel } from "./parcels.js";

guardClicks();

export function showMap({ parentElement, data, setStateValue }) {
  // The host element carries the view, where the browser tests also find it.
  const host = parentElement.host;
  const news = decode(data);
  let isShown = false;

  // The news mean nothing without the scene that they change, which may come after them.
  function show() {
    const whole = parcel(news.canvas, "scene");
    if (whole?.version !== news.sceneParcel) return;
    isShown = true;
    receiveWords(whole.content.language, whole.content.words);
    host.mapView ??= new MapView(parentElement);
    host.mapView.update({ ...whole.content, ...news }, (outbox) => setStateValue("outbox", outbox));
  }

  onParcel(news.canvas, (name) => (isShown ? host.mapView.receive(name) : show()));
  show();
}
