// Bring each map's controls to life: moving, filtering, searching, and choosing what lies at a place.
document.querySelectorAll("figure.map").forEach((figure, number) => {
  const MOST_FOUND = 30, CLOSE_ZOOM = 16, said = figure.dataset;
  const choice = figure.querySelector(".choice"), search = figure.querySelector("input");
  const operators = figure.querySelector("select"), buttons = figure.querySelectorAll("[aria-pressed]");
  // The view is kept in the browser's history, so that Back returns to it.
  const kept = history.state?.[number] ?? {states: [], operator: "", zoom: 1, x: 0, y: 0};
  const isShown = thing => (!kept.states.length || kept.states.includes(thing.verdict)) &&
    (!kept.operator || (thing.operator ?? kept.operator) === kept.operator);
  const view = mapView(figure, isShown), svg = view.svg, aim = svg.querySelector(".aim");
  let saving;

  const save = () => history.replaceState({...history.state, [number]: {...kept, ...view.state()}}, "");
  function changed() {
    choice.hidden = true;
    aim.removeAttribute("transform");
    clearTimeout(saving);
    saving = setTimeout(save, 200);  // Browsers refuse to have it saved at every step of a drag.
  }
  addEventListener("click", event => event.target.closest("a") && save(), true);

  function move(...how) {
    view.move(...how);
    changed();
  }

  function filter(changes) {
    Object.assign(kept, changes);
    for (const button of buttons) {
      button.setAttribute("aria-pressed", button.value ? kept.states.includes(button.value) : !kept.states.length);
    }
    if (operators) operators.value = kept.operator;
    move(1);
  }

  // An entry is some words, with an address or a function if something follows from choosing it.
  function offer(entries) {
    choice.replaceChildren(...entries.map(([words, action]) => {
      const kind = {string: "a", function: "button"}[typeof action] ?? "span";
      const item = document.createElement("li"), own = item.appendChild(document.createElement(kind));
      Object.assign(own, {textContent: words}, {a: {href: action}, button: {onclick: action}}[kind]);
      return item;
    }));
    choice.hidden = !entries.length;
  }

  function described(thing) {
    const kind = thing.operator === undefined ? said.sayPoint : said.sayStation;
    return [`${kind} ${thing.name}`, thing.operator, thing.verdict].filter(Boolean).join(" · ");
  }

  function aboutPlace(at) {
    const kilometres = said.enquiry && view.kilometresAt(at);
    if (!kilometres) return [];
    const [columns, middle, perKm] = JSON.parse(said.origin);
    const pairs = columns.map((name, n) => `&${name}=${(middle[n] + kilometres[n] * perKm[n]).toFixed(6)}`);
    const entries = [[said.sayBuilding, said.building], [said.sayHere, said.enquiry]];
    return entries.filter(([, address]) => address).map(([words, address]) => [words, address + pairs.join("")]);
  }

  function choose(at, things = view.thingsAt(at), mayOpen = true) {
    if (mayOpen && things.length === 1 && things[0].link) {
      save();
      return location.assign(things[0].link);
    }
    offer([...things.map(thing => [described(thing), thing.link]), ...aboutPlace(at)]);
    aim.setAttribute("transform", `translate(${at.x - view.middle.x} ${at.y - view.middle.y})`);
    choice.querySelector("a")?.focus({preventScroll: true});
  }

  function goTo(thing) {
    if (!isShown(thing)) filter({states: [], operator: ""});
    view.look({zoom: Math.max(view.state().zoom, CLOSE_ZOOM), x: thing.x, y: thing.y});
    changed();
    svg.focus({preventScroll: true});
    choose(view.middle, [thing], false);
  }

  search.addEventListener("input", () => {
    const typed = search.value.trim(), words = typed.toLowerCase().split(/\s+/);
    const has = thing => words.every(word => `${thing.name} ${thing.operator ?? ""}`.toLowerCase().includes(word));
    const found = view.things.filter(has).sort((a, b) => a.name.length - b.name.length);
    const entries = found.slice(0, MOST_FOUND).map(thing => [described(thing), () => goTo(thing)]);
    if (!entries.length) entries.push([said.sayNothing]);
    if (said.search) entries.push([said.sayEverywhere, `${said.search}&words=${encodeURIComponent(typed)}`]);
    offer(typed ? entries : []);
  });
  search.addEventListener("keydown", event => {
    const first = !choice.hidden && choice.querySelector("a, button");
    if (!first || event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") first.click();
    else first.focus();
  });
  choice.addEventListener("keydown", event => {
    const way = {ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling"}[event.key];
    if (way) event.preventDefault();
    if (way) event.target.parentNode[way]?.firstChild.focus();
    if (event.key === "Escape") svg.focus({preventScroll: true});
    if (event.key === "Escape") changed();
  });

  const factors = {in: 2, out: 1 / 2, all: 0};
  for (const button of figure.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => move(factors[button.dataset.zoom]));
  }
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const others = kept.states.filter(state => state !== button.value);
      const isNew = button.value && others.length === kept.states.length;
      filter({states: isNew ? [...others, button.value] : button.value ? others : []});
    });
  }
  operators?.addEventListener("change", () => filter({operator: operators.value}));
  svg.addEventListener("wheel", event => {
    if (view.state().zoom === 1 && event.deltaY > 0) return;  // The page scrolls on.
    event.preventDefault();
    move(2 ** Math.min(Math.max(-event.deltaY / 200, -1), 1), view.placeOf(event));
  }, {passive: false});
  svg.tabIndex = 0;
  svg.addEventListener("keydown", event => {
    const way = {ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1]}[event.key];
    const factor = {"+": 2, "=": 2, "-": 1 / 2, "0": 0}[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") choose(view.middle);
    else if (way) move(1, view.middle, ...way.map(step => step * (event.shiftKey ? 6 : 60)));
    else if (factor !== undefined) move(factor);
    else return;
    event.preventDefault();
  });
  let grabbed = null, dragged = 0;
  svg.addEventListener("pointerdown", event => [grabbed, dragged] = [view.placeOf(event), 0]);
  addEventListener("pointerup", () => grabbed = null);
  addEventListener("pointermove", event => {
    if (!grabbed) return;
    const now = view.placeOf(event), [across, down] = [now.x - grabbed.x, now.y - grabbed.y];
    move(1, view.middle, across, down);
    [grabbed, dragged] = [now, dragged + Math.hypot(across, down)];
  });
  svg.addEventListener("click", event => dragged < 4 && choose(view.placeOf(event)));
  view.look(kept);
  filter({});
});
