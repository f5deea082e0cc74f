// Plotly selects the point that was last hovered over, and a finger never hovers.
function hover({ target, touches: [{ clientX, clientY }] }) {
  if (!target.closest?.(".js-plotly-plot")) return;
  target.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY }));
}

export default () => {
  document.addEventListener("touchstart", hover, { capture: true, passive: true });
};
