// The map's colors. Each meaning also has a shape or a mark, so that it reads in grayscale.

const LIGHT = {
  ground: "#f7f6f2",
  building: "#e0dbcf",
  link: "#b4b9bd",
  path: "#dedbd3",
  street: "#cfcdc6",
  main: "#dfcb98",
  streetName: "#5b6770",
  place: "#6a4a9c",
  receded: "#b3b1a6",
  text: "#1d2730",
  faint: "#5b6770",
  paper: "#ffffff",
  accent: "#1f5f8b",
  green: "#2e7d4f",
  paleGreen: "#d9eedf",
  red: "#c0392b",
  darkRed: "#6e1a11",
  amber: "#9a5b00",
  closed: "#c9ccce",
  groups: ["#8a5a00", "#5b3f9e", "#00697a", "#9c2f6f", "#4d5d14", "#3c4a57"],
};

const DARK = {
  ...LIGHT,
  ground: "#181f25",
  building: "#29323a",
  link: "#4d5963",
  path: "#272f36",
  street: "#39444e",
  main: "#4d4a3c",
  streetName: "#a7b3bd",
  place: "#c3a9f0",
  receded: "#525d66",
  text: "#e8edf1",
  faint: "#a7b3bd",
  paper: "#12171c",
  accent: "#7dbdec",
  green: "#5cc489",
  paleGreen: "#1c3a2a",
  red: "#ff7a6b",
  darkRed: "#ffd9d4",
  amber: "#f0b64d",
  closed: "#3b454e",
};

export function paletteFor(node) {
  const background = getComputedStyle(node).getPropertyValue("--st-background-color").trim();
  const isDark = parseInt(background.slice(1, 3), 16) < 128;
  return isDark ? DARK : LIGHT;
}
