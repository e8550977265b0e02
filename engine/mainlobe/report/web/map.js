// Let each map be zoomed and moved, and name as many things on it as there is room for.
for (const figure of document.querySelectorAll("figure.map")) {
  const MOST_LABELS = 120, MOST_ZOOM = 4000, LINE = 12;
  const svg = figure.querySelector("svg"), plot = svg.querySelector(".plot");
  const width = plot.width.baseVal.value, height = plot.height.baseVal.value;
  const [west, east] = figure.dataset.x.split(" ").map(Number);
  const north = Number(figure.dataset.y.split(" ")[1]);
  const shapes = plot.querySelector(".shapes"), ticks = svg.querySelector(".ticks");
  const labels = plot.querySelector(".labels");
  const hiddenVerdicts = new Set();
  let zoom = 1, left = 0, top = 0, isDue = false;

  // The worst dots are drawn last, so that they lie on top. They are named first.
  const dots = Array.from(plot.querySelectorAll(".dots rect"), element => {
    const radius = element.getAttribute("width") / 2;
    const [x, y] = ["x", "y"].map(name => Number(element.getAttribute(name)) + radius);
    return {element, radius, x, y, name: element.dataset.name, verdict: element.dataset.verdict};
  }).reverse();
  const named = new Set(dots.map(dot => dot.name));
  const outlines = Array.from(shapes.querySelectorAll("[data-name]"), element => {
    const box = element.getBBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    return {x, y, radius: 0, size: box.width, name: element.dataset.name};
  }).filter(outline => !named.has(outline.name));

  function add(parent, kind, attributes, words = "") {
    const element = document.createElementNS(svg.namespaceURI, kind);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = words;
    parent.append(element);
  }

  const onScreen = thing => [(thing.x - left) * zoom, (thing.y - top) * zoom];
  const isInView = (x, y) => x > -5 && x < width + 5 && y > -5 && y < height + 5;

  function drawTicks() {
    const perPixel = (east - west) / width / zoom;
    const unit = 10 ** Math.floor(Math.log10(perPixel * 80));
    const step = unit * [1, 2, 5, 10].find(times => times * unit >= perPixel * 80);
    const first = west + left * perPixel * zoom, highest = north - top * perPixel * zoom;
    const written = count => String(Number((count * step).toPrecision(9)));
    ticks.replaceChildren();
    for (let n = Math.ceil(first / step), x; (x = (n * step - first) / perPixel) <= width; n++) {
      add(ticks, "path", {d: `M${x} 0V${height}`, stroke: "#e4e4e4"});
      add(ticks, "text", {x, y: height + 14, "text-anchor": "middle"}, written(n));
    }
    for (let n = Math.floor(highest / step), y; (y = (highest - n * step) / perPixel) <= height; n--) {
      add(ticks, "path", {d: `M0 ${y}H${width}`, stroke: "#e4e4e4"});
      add(ticks, "text", {x: -5, y: y + 4, "text-anchor": "end"}, written(n));
    }
  }

  function drawLabels(things) {
    // In a crowd, only the first few are named. Otherwise no name may cover a dot.
    const isCrowd = things.length > 4 * MOST_LABELS, most = isCrowd ? 12 : MOST_LABELS;
    const taken = things.filter(thing => thing.radius && !isCrowd).map(thing => {
      const [x, y] = onScreen(thing);
      return {x: x - thing.radius, y: y + 4, width: 2 * thing.radius};
    });
    const isFree = box => box.x >= 0 && box.x + box.width <= width && box.y >= LINE &&
      box.y <= height && !taken.some(other => box.x < other.x + other.width &&
        other.x < box.x + box.width && Math.abs(box.y - other.y) < LINE);
    labels.replaceChildren();
    for (const thing of things.slice(0, 2 * most)) {
      const [x, y] = onScreen(thing), gap = thing.radius + 5;
      const wide = 6.2 * thing.name.length + 5 * thing.name.replace(/[\0-\u2e7f]/g, "").length;
      const boxes = [4, 4 - LINE, 4 + LINE].flatMap(
        drop => [x + gap, x - gap - wide].map(start => ({x: start, y: y + drop, width: wide})));
      const box = boxes.find(isFree);
      if (!box || labels.childElementCount >= most) continue;
      taken.push(box);
      const anchor = box.x > x ? {x: box.x} : {x: x - gap, "text-anchor": "end"};
      add(labels, "text", {...anchor, y: box.y}, thing.name);
    }
  }

  function draw() {
    isDue = false;
    shapes.setAttribute("transform", `scale(${zoom}) translate(${-left} ${-top})`);
    const seen = dots.filter(dot => {
      const [x, y] = onScreen(dot), isSeen = isInView(x, y) && !hiddenVerdicts.has(dot.verdict);
      if (isSeen !== !dot.isHidden) dot.element.setAttribute("display", isSeen ? "inline" : "none");
      dot.isHidden = !isSeen;
      if (!isSeen) return false;
      if (x !== (dot.drawnX ?? dot.x)) dot.element.setAttribute("x", x - dot.radius);
      if (y !== (dot.drawnY ?? dot.y)) dot.element.setAttribute("y", y - dot.radius);
      [dot.drawnX, dot.drawnY] = [x, y];
      return true;
    });
    const large = outlines.filter(each => each.size * zoom > 40 && isInView(...onScreen(each)));
    drawTicks();
    drawLabels([...seen, ...large]);
  }

  // Zoom by a factor about a place on the plot, and move by some pixels.
  function move(factor, x = width / 2, y = height / 2, across = 0, down = 0) {
    const before = zoom, within = (value, most) => Math.min(Math.max(value, 0), most);
    zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
    left = within(left + x / before - (x + across) / zoom, width - width / zoom);
    top = within(top + y / before - (y + down) / zoom, height - height / zoom);
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  function placeOf(event) {
    const fromScreen = plot.parentNode.getScreenCTM().inverse();
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(fromScreen);
  }

  const factors = {in: 2, out: 1 / 2, all: 1 / MOST_ZOOM};
  for (const button of figure.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => move(factors[button.dataset.zoom]));
  }
  for (const button of figure.querySelectorAll("[aria-pressed]")) {
    button.addEventListener("click", () => {
      if (!hiddenVerdicts.delete(button.value)) hiddenVerdicts.add(button.value);
      button.setAttribute("aria-pressed", !hiddenVerdicts.has(button.value));
      move(1);
    });
  }
  svg.addEventListener("wheel", event => {
    if (zoom === 1 && event.deltaY > 0) return;  // The page scrolls on.
    event.preventDefault();
    const {x, y} = placeOf(event);
    move(2 ** Math.min(Math.max(-event.deltaY / 200, -1), 1), x, y);
  }, {passive: false});
  svg.tabIndex = 0;
  svg.addEventListener("keydown", event => {
    const steps = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]};
    const factor = {"+": 2, "=": 2, "-": 1 / 2, "0": factors.all}[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(factor || steps[event.key])) return;
    event.preventDefault();
    move(factor ?? 1, width / 2, height / 2, ...(steps[event.key] ?? []));
  });
  let grabbed = null, dragged = 0;
  svg.addEventListener("pointerdown", event => [grabbed, dragged] = [placeOf(event), 0]);
  addEventListener("pointerup", () => grabbed = null);
  addEventListener("pointermove", event => {
    if (!grabbed) return;
    const now = placeOf(event), [across, down] = [now.x - grabbed.x, now.y - grabbed.y];
    move(1, 0, 0, across, down);
    [grabbed, dragged] = [now, dragged + Math.hypot(across, down)];
  });
  svg.addEventListener("click", event => {
    if (dragged < 4 && event.target.dataset.link) location.href = event.target.dataset.link;
  });
  draw();
}
