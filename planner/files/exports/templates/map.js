"use strict";
const { nodes, edges, ground, colors, words } = JSON.parse(document.getElementById("scene").textContent);
const RADIUS = 13;
const SMALLEST_NOTABLE = 5; // pixels: newcomers and the unhappy stay visible from afar
const SHAPES = {
  resident: new Path2D("M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0z"),
  refugee: new Path2D("M0-1.35L1.35 0L0 1.35L-1.35 0z"),
  empty: new Path2D("M-.8-.8H.8V.8H-.8z"),
  closed: new Path2D("M-.8-.8H.8V.8H-.8zM-.8.8L.8-.8"),
};
const TICK = new Path2D("M-.45.02L-.12.36L.46-.34");
const CROSS = new Path2D("M-.36-.36L.36.36M-.36.36L.36-.36");

function drawMark(ctx, x, y, radius, { occupancy, unhappy, notAsked }) {
  const [fill, ring] =
    occupancy === "empty" ? ["white", colors.accent]
    : occupancy === "closed" ? [colors.closed, colors.gray]
    : unhappy ? [colors.unhappy, colors.unhappy_ring]
    : notAsked ? [occupancy === "refugee" ? colors.accent : colors.link, "white"]
    : [colors.content, "white"];
  ctx.save();
  ctx.translate(x, y);
  ctx.scale(radius, radius);
  Object.assign(ctx, { fillStyle: fill, strokeStyle: ring, lineWidth: unhappy ? 0.3 : 0.13 });
  if (occupancy === "empty") ctx.setLineDash([0.35, 0.2]);
  ctx.fill(SHAPES[occupancy]);
  ctx.stroke(SHAPES[occupancy]);
  if ((occupancy === "resident" || occupancy === "refugee") && !notAsked) {
    Object.assign(ctx, { strokeStyle: "white", lineWidth: 0.22, lineCap: "round" });
    ctx.stroke(unhappy ? CROSS : TICK);
  }
  ctx.restore();
}

function drawCaption(ctx, x, y, { caption, occupancy }, zoom) {
  const isNewcomer = occupancy === "refugee";
  if (zoom < (isNewcomer ? 0.6 : 1.4)) return;
  const longest = Math.floor((isNewcomer ? 14 : 7) * zoom);
  const text = caption.length > longest ? caption.slice(0, longest - 1) + "…" : caption;
  ctx.save();
  ctx.font = `${isNewcomer ? 600 : 400} ${12 / zoom}px system-ui, sans-serif`;
  Object.assign(ctx, { textAlign: "center", textBaseline: "top", lineJoin: "round" });
  Object.assign(ctx, { strokeStyle: "white", lineWidth: 3 / zoom });
  ctx.fillStyle = isNewcomer ? colors.accent : colors.ink;
  ctx.strokeText(text, x, y + 1.4 * RADIUS);
  ctx.fillText(text, x, y + 1.4 * RADIUS);
  ctx.restore();
}

const isNotable = (home) => home.unhappy || ["refugee", "empty"].includes(home.occupancy);
const isFarOut = (zoom) => ground.isTown && RADIUS * zoom < SMALLEST_NOTABLE;

function renderHome({ ctx, id, x, y }) {
  const zoom = ctx.getTransform().a / window.devicePixelRatio;
  const home = nodes[id];
  const draw = (radius) => drawMark(ctx, x, y, radius, home);
  const recede = () => {
    const side = Math.max(RADIUS, 1.5 / zoom);
    ctx.fillStyle = colors.receded;
    ctx.fillRect(x - side / 2, y - side / 2, side, side);
  };
  return {
    nodeDimensions: { width: 2 * RADIUS, height: 2 * RADIUS },
    drawNode: () => isNotable(home) || (isFarOut(zoom) ? recede() : draw(RADIUS)),
    // This runs after all nodes are drawn, so what it draws lies on top.
    drawExternalLabel() {
      if (isNotable(home)) draw(Math.max(RADIUS, SMALLEST_NOTABLE / zoom));
      drawCaption(ctx, x, y, home, zoom);
    },
  };
}

document.getElementById("explorer").hidden = false;
const network = new vis.Network(document.getElementById("map"), { nodes, edges }, {
  physics: false,
  layout: { improvedLayout: false },
  nodes: { shape: "custom", ctxRenderer: renderHome },
  edges: { color: { color: colors.link, highlight: colors.accent }, smooth: false, width: 1.5 },
  interaction: { dragNodes: false, hideEdgesOnDrag: nodes.length > 1000, tooltipDelay: 100 },
});

const buildings = ground.outlines.map((ring) => new Path2D(`M${ring.join("L")}z`));
const housingMap = { network, ground, colors, drawStreets() {} };
network.on("beforeDrawing", (ctx) => {
  housingMap.drawStreets(ctx);
  Object.assign(ctx, { fillStyle: colors.building, strokeStyle: colors.building_edge, lineWidth: 1 });
  for (const building of buildings) {
    ctx.fill(building);
    ctx.stroke(building);
  }
});

let linksAreHidden = false;
network.on("afterDrawing", () => {
  if (linksAreHidden === isFarOut(network.getScale())) return;
  linksAreHidden = !linksAreHidden;
  setTimeout(() => network.setOptions({ edges: { hidden: linksAreHidden } }));
});

const showAll = () => network.fit({ nodes: ground.framed, maxZoomLevel: 2 });
showAll();
document.getElementById("fit").addEventListener("click", showAll);

let lastFound = -1;
document.getElementById("tools").addEventListener("submit", (event) => {
  event.preventDefault();
  const wanted = document.getElementById("search").value.trim().toLowerCase();
  const matches = nodes.filter((home) => home.title.toLowerCase().includes(wanted));
  const home = matches.find(({ id }) => id > lastFound) ?? matches[0];
  document.getElementById("hint").textContent = home?.title.replaceAll("\n", " · ") ?? words.notFound;
  if (!home) return;
  lastFound = home.id;
  network.selectNodes([home.id]);
  network.focus(home.id, { scale: 2 });
});
