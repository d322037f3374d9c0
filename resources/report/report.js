// Shows on the map the route that the reader points at. Whatever stands for a route has its key in
// data-route, and the map's path with that id carries its stops and figures.
(() => {
  "use strict";
  const map = document.querySelector(".map");
  if (!map?.dataset.first) return;
  document.body.classList.add("live");

  const REACH = 24; // pixels from a dot within which the pointer means it
  const zoomTo = zoomable(map);
  const rings = new Map();
  let kept = map.dataset.first;
  let shown = null;

  function centre(mark) {
    const box = mark.getBBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, key: mark.dataset.route };
  }

  function show(key) {
    const source = document.getElementById(key);
    if (!source || key === shown) return;
    shown = key;
    const parts = { ...source.dataset, line: source.getAttribute("d") };
    map.style.setProperty("--chosen", parts.colour);
    for (const path of map.querySelectorAll("[data-show]")) {
      if (path.dataset.show in parts) path.setAttribute("d", parts[path.dataset.show]);
    }
    for (const text of map.querySelectorAll("[data-say]")) {
      text.textContent = parts[text.dataset.say];
    }
    for (const group of map.querySelectorAll("[data-with]")) {
      group.classList.toggle("off", group.dataset.with !== key);
    }
    for (const cell of document.querySelectorAll(":is(table, .miniatures) [data-route]")) {
      cell.classList.toggle("shown", cell.dataset.route === key);
    }
    for (const [ring, dots] of rings) {
      const dot = dots.find((each) => each.key === key);
      ring.setAttribute("cx", dot.x);
      ring.setAttribute("cy", dot.y);
    }
  }

  function keep(key) {
    if (!document.getElementById(key)) return;
    kept = key;
    show(key);
    // A line is lost in a whole network.
    if (map.closest(".of-lines")) zoomTo(map.querySelector(".chosen").getBBox());
  }

  function follow(element, keyAt) {
    element.addEventListener("pointermove", (event) => show(keyAt(event) || kept));
    element.addEventListener("pointerleave", () => show(kept));
    element.addEventListener("click", (event) => keep(keyAt(event) || kept));
  }

  function nearest(chart, dots, event) {
    const toScreen = chart.getScreenCTM();
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
    let least = REACH / toScreen.a;
    let key = null;
    for (const dot of dots) {
      // The shortlist's large dots cover the small ones under them.
      const distance = Math.hypot(dot.x - at.x, dot.y - at.y) - (dot.large ? 4 : 0);
      if (distance <= least) [least, key] = [distance, dot.key];
    }
    return key;
  }

  function step(dots, event) {
    const at = dots.findIndex((dot) => dot.key === shown);
    const next = {
      ArrowLeft: at - 1,
      ArrowDown: at - 1,
      ArrowRight: at + 1,
      ArrowUp: at + 1,
      Home: 0,
      End: dots.length - 1,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    if (dots[next]) keep(dots[next].key);
  }

  for (const chart of document.querySelectorAll(".plots .chart")) {
    const dots = [...chart.querySelectorAll("[data-route]")]
      .map((mark) => ({ ...centre(mark), large: mark.classList.contains("listed") }))
      .sort((a, b) => a.x - b.x);
    const ring = document.createElementNS(chart.namespaceURI, "circle");
    ring.setAttribute("class", "ring");
    ring.setAttribute("r", 9);
    rings.set(chart.appendChild(ring), dots);
    // One tab stop for a plot, not one for each of its hundreds of dots.
    chart.tabIndex = 0;
    chart.setAttribute("role", "application");
    chart.addEventListener("keydown", (event) => step(dots, event));
    follow(chart, (event) => nearest(chart, dots, event));
  }

  const keyOf = (event) => event.target.closest("[data-route]")?.dataset.route;
  for (const table of document.querySelectorAll(".explorer table, .miniatures")) {
    follow(table, keyOf);
    table.addEventListener("focusin", (event) => keep(keyOf(event)));
    table.addEventListener("click", (event) => {
      if (event.target.closest("table button")) map.scrollIntoView({ block: "nearest" });
    });
  }
  // Paper must show what the headline is about, not what was last pointed at.
  addEventListener("beforeprint", () => show(map.dataset.first));
  addEventListener("afterprint", () => show(kept));
  show(kept);
})();
