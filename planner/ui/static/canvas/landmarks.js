// Finding streets and places by name.

import { joined } from "./scene.js";
import { folded } from "./spelling.js";
import { words } from "./words.js";

const MOST_OF_EACH = 3;

/** Each with a `title`, and a function to `go` there. */
export function streetsAndPlaces(view, text) {
  const wanted = folded(text);
  if (wanted.length < 2) return [];
  const best = (things, nameOf) =>
    things
      .filter((thing) => folded(nameOf(thing)).includes(wanted))
      .sort((a, b) => nameOf(a).length - nameOf(b).length)
      .slice(0, MOST_OF_EACH);
  const streets = best([...view.ground.streets.byName()], ([name]) => name).map(
    ([name, lines]) => ({
      title: joined(name, words.street),
      go() {
        view.routes.street = lines;
        view.goTo(lines.flat());
      },
    }),
  );
  const titleOf = ({ name, kind }) => joined(name, kind.title);
  const places = best(view.places.all, titleOf).map((place) => ({
    title: titleOf(place),
    go() {
      view.selectPlace(place);
      view.goTo([place]);
    },
  }));
  return [...streets, ...places];
}
