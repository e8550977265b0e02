// Draw a map at any zoom, and name as many things on it as there is room for.
function mapView(figure, isShown) {
  const MOST_LABELS = 120, MOST_ZOOM = 4000, LINE = 12, LONGEST = 32;
  const svg = figure.querySelector("svg"), plot = svg.querySelector(".plot");
  const width = plot.width.baseVal.value, height = plot.height.baseVal.value;
  const [west, east] = figure.dataset.x.split(" ").map(Number);
  const north = Number(figure.dataset.y.split(" ")[1]);
  const shapes = plot.querySelector(".shapes"), ticks = svg.querySelector(".ticks");
  const labels = plot.querySelector(".labels");
  let zoom = 1, left = 0, top = 0, isDue = false;

  // The worst dots are drawn last, so that they lie on top. They are named first.
  const dots = Array.from(plot.querySelectorAll(".dots rect"), element => {
    const radius = element.getAttribute("width") / 2;
    const [x, y] = ["x", "y"].map(name => Number(element.getAttribute(name)) + radius);
    return {element, radius, x, y, ...element.dataset};
  }).reverse();
  const named = new Set(dots.filter(dot => dot.operator === undefined).map(dot => dot.name));
  const outlines = Array.from(shapes.querySelectorAll("[data-name]"), element => {
    const box = element.getBBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    return {element, x, y, radius: 0, size: box.width, ...element.dataset};
  });
  const withNoDot = outlines.filter(outline => !named.has(outline.name));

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
      const words = thing.name.slice(0, LONGEST) + (thing.name.length > LONGEST ? "…" : "");
      const wide = 6.2 * words.length + 5 * words.replace(/[\0-\u2e7f]/g, "").length;
      const boxes = [4, 4 - LINE, 4 + LINE].flatMap(
        drop => [x + gap, x - gap - wide].map(start => ({x: start, y: y + drop, width: wide})));
      const box = boxes.find(isFree);
      if (!box || labels.childElementCount >= most) continue;
      taken.push(box);
      const anchor = box.x > x ? {x: box.x} : {x: x - gap, "text-anchor": "end"};
      add(labels, "text", {...anchor, y: box.y}, words);
    }
  }

  function show(thing, isSeen) {
    if (isSeen !== !thing.isHidden) thing.element.setAttribute("display", isSeen ? "inline" : "none");
    thing.isHidden = !isSeen;
    return isSeen;
  }

  function draw() {
    isDue = false;
    shapes.setAttribute("transform", `scale(${zoom}) translate(${-left} ${-top})`);
    const seen = dots.filter(dot => {
      const [x, y] = onScreen(dot);
      if (!show(dot, isInView(x, y) && isShown(dot))) return false;
      if (x !== (dot.drawnX ?? dot.x)) dot.element.setAttribute("x", x - dot.radius);
      if (y !== (dot.drawnY ?? dot.y)) dot.element.setAttribute("y", y - dot.radius);
      [dot.drawnX, dot.drawnY] = [x, y];
      return true;
    });
    for (const outline of outlines) show(outline, isShown(outline));
    const large = withNoDot.filter(
      each => !each.isHidden && each.size * zoom > 40 && isInView(...onScreen(each)));
    drawTicks();
    drawLabels([...seen, ...large]);
  }

  // Look at a place of the whole map. When zoomed in, any place can be brought to the middle.
  function look(state) {
    zoom = Math.min(Math.max(state.zoom, 1), MOST_ZOOM);
    const corner = (middle, size) =>
      zoom === 1 ? 0 : Math.min(Math.max(middle, 0), size) - size / zoom / 2;
    [left, top] = [corner(state.x, width), corner(state.y, height)];
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  const middle = {x: width / 2, y: height / 2};
  const onWhole = ({x, y}) => ({x: left + x / zoom, y: top + y / zoom});
  return {
    svg, middle, look, things: [...dots, ...withNoDot],
    state: () => ({zoom, ...onWhole(middle)}),

    // Zoom by a factor about a place on the plot, and move by some pixels.
    move(factor, at = middle, across = 0, down = 0) {
      const fixed = onWhole(at), next = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
      const [x, y] = [at.x + across - middle.x, at.y + down - middle.y];
      look({zoom: next, x: fixed.x - x / next, y: fixed.y - y / next});
    },

    placeOf(event) {
      const fromScreen = plot.parentNode.getScreenCTM().inverse();
      return new DOMPoint(event.clientX, event.clientY).matrixTransform(fromScreen);
    },

    // Return every dot that lies under or just beside a place on the plot, and the buildings there.
    thingsAt(at) {
      const {x, y} = onWhole(at), isOn = (dot, [across, down]) =>
        Math.max(Math.abs(across - at.x), Math.abs(down - at.y)) <= dot.radius + 2;
      const found = dots.filter(dot => isShown(dot) && isOn(dot, onScreen(dot)));
      const isListed = outline => found.some(dot => dot.operator === undefined && dot.name === outline.name);
      return [...found, ...outlines.filter(
        each => isShown(each) && !isListed(each) && each.element.isPointInFill(new DOMPoint(x, y)))];
    },

    kilometresAt(at) {
      const {x, y} = onWhole(at), perPixel = (east - west) / width;
      return isInView(at.x, at.y) && [west + x * perPixel, north - y * perPixel];
    },
  };
}
