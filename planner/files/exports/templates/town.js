// Streets, places and the scale bar on the report's map.

/** The second argument holds what the page's own streets.js and places.js export. */
export function showTown(housingMap, { Streets, Places, drawScaleBar }) {
  const { network, ground, colors } = housingMap;
  const [streets, places] = [new Streets(ground.streets), new Places(ground.places)];
  const FONT = "system-ui, sans-serif";

  /** vis-network draws in its own units. `draw` gets pixels, and a camera as the page has one. */
  function inPixels(context, draw) {
    const { left, top, scale } = ground.frame;
    const corner = network.canvasToDOM({ x: 0, y: 0 });
    const camera = {
      scale: scale * network.getScale(),
      width: context.canvas.clientWidth,
      height: context.canvas.clientHeight,
      toScreen: ({ x, y }) => ({
        x: corner.x + (x - left) * camera.scale,
        y: corner.y + (top - y) * camera.scale,
      }),
    };
    context.save();
    const ratio = context.canvas.width / camera.width;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    if (camera.width) draw(camera);
    context.restore();
  }

  housingMap.drawStreets = (context) =>
    inPixels(context, (camera) => streets.draw(context, camera, colors));

  network.on("afterDrawing", (context) =>
    inPixels(context, (camera) => {
      streets.drawNames(context, camera, colors, FONT);
      places.draw(context, camera, colors, FONT);
      if (ground.isOnEarth) drawScaleBar(context, camera, colors, FONT);
    }),
  );
  network.redraw();
}
