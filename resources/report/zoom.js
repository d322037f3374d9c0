// Zooms and moves a map by its buttons, a double click, Ctrl and the wheel, a drag or a pinch.
// Returns a function that fits a box of the drawing into view.
function zoomable(map) {
  "use strict";
  const svg = map.querySelector("svg");
  const world = svg.querySelector(".world");
  const scale = svg.querySelector(".scale");
  const { width, height } = svg.viewBox.baseVal;
  const MOST = 24;
  const fingers = new Map();
  let view = { zoom: 1, x: 0, y: 0 };

  const within = (value, least, most) => Math.min(Math.max(value, least), most);
  const unitsToPixel = () => width / (svg.getBoundingClientRect().width || width);

  function drawScale() {
    const metre = scale.dataset.metre * view.zoom;
    const most = width / 4 / metre;
    const power = 10 ** Math.floor(Math.log10(most));
    const length = [5, 2, 1].find((factor) => factor * power <= most) * power;
    const [bar, text] = scale.children;
    const units = Math.round(length * metre);
    bar.setAttribute("d", bar.getAttribute("d").replace(/h\d+/, `h${units}`));
    text.setAttribute("x", units + 150);
    const [words, number] =
      length < 1000 ? [scale.dataset.m, length] : [scale.dataset.km, length / 1000];
    text.textContent = words.replace("{length}", number);
  }

  function set({ zoom, x, y }) {
    view = { zoom, x: within(x, width * (1 - zoom), 0), y: within(y, height * (1 - zoom), 0) };
    world.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${zoom})`);
    map.style.setProperty("--zoom", zoom);
    map.classList.toggle("zoomed", zoom > 1);
    drawScale();
  }

  function zoomBy(factor, at = { x: width / 2, y: height / 2 }) {
    const zoom = within(view.zoom * factor, 1, MOST);
    const ratio = zoom / view.zoom;
    set({ zoom, x: at.x - (at.x - view.x) * ratio, y: at.y - (at.y - view.y) * ratio });
  }

  function spot(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  }

  function move(event) {
    const from = fingers.get(event.pointerId);
    if (!from) return;
    const to = spot(event);
    const other = [...fingers.values()].find((finger) => finger !== from);
    fingers.set(event.pointerId, to);
    if (other) {
      const apart = (finger) => Math.hypot(finger.x - other.x, finger.y - other.y) || 1;
      zoomBy(apart(to) / apart(from), other);
    } else {
      set({ zoom: view.zoom, x: view.x + to.x - from.x, y: view.y + to.y - from.y });
    }
  }

  function wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return; // the wheel alone scrolls the page
    event.preventDefault();
    zoomBy(2 ** within(-event.deltaY / 100, -0.5, 0.5), spot(event));
  }

  svg.addEventListener("pointerdown", (event) => {
    if (event.button === 0) fingers.set(event.pointerId, spot(event));
  });
  addEventListener("pointermove", move);
  for (const end of ["pointerup", "pointercancel"]) {
    addEventListener(end, (event) => fingers.delete(event.pointerId));
  }
  svg.addEventListener("wheel", wheel, { passive: false });
  svg.addEventListener("dblclick", (event) => zoomBy(2, spot(event)));
  for (const button of map.querySelectorAll("[data-zoom]")) {
    const factor = { in: 2, out: 1 / 2, all: 1 / MOST }[button.dataset.zoom];
    button.addEventListener("click", () => zoomBy(factor));
  }

  const measure = () => map.style.setProperty("--whole", unitsToPixel());
  addEventListener("resize", measure);
  addEventListener("afterprint", measure);
  measure();

  let beforePrint = view;
  addEventListener("beforeprint", () => {
    beforePrint = view;
    zoomBy(1 / MOST);
  });
  addEventListener("afterprint", () => set(beforePrint));

  return (box) => {
    const zoom = within(0.8 * Math.min(width / box.width, height / box.height), 1, MOST);
    const x = width / 2 - zoom * (box.x + box.width / 2);
    set({ zoom, x, y: height / 2 - zoom * (box.y + box.height / 2) });
  };
}

