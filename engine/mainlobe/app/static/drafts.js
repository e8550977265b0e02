// What is typed into a form outlasts other pages and a refusal, until the app has taken the form.
(() => {
  if (document.querySelector("[data-state]")) return;  // The answer to a form is still awaited.
  const said = document.body.dataset, sent = sessionStorage.getItem("sent");
  if (sent && !document.querySelector("main > .notice:is(.error, .cancelled)[role]")) localStorage.removeItem(sent);
  sessionStorage.removeItem("sent");

  const typedIn = box => box.type === "checkbox" ? box.checked : box.value;
  function savedIn(box) {
    if (box.type === "checkbox") return box.defaultChecked;
    if (!box.options) return box.defaultValue;
    return (Array.from(box.options).find(option => option.defaultSelected) ?? box.options[0]).value;
  }
  const put = (box, value) => box[box.type === "checkbox" ? "checked" : "value"] = value;

  for (const form of document.querySelectorAll("form[data-draft]")) {
    const key = `${said.drafts} ${form.dataset.draft}`;
    const boxes = Array.from(form.elements).filter(box => box.name && !["hidden", "submit", "button"].includes(box.type));
    const stored = () => JSON.parse(localStorage.getItem(key) ?? "{}");
    const note = Object.assign(document.createElement("p"), {className: "small unsaved-note", hidden: true});
    const discard = Object.assign(document.createElement("button"), {type: "button", textContent: said.discard});
    note.append(said.unsaved, " ", discard);
    form.append(note);

    // Only what differs from the saved values is kept. A form of several pages keeps the others' too.
    function keep(changed) {
      const draft = stored();
      for (const box of changed) {
        const isUnsaved = typedIn(box) !== savedIn(box);
        box.classList.toggle("unsaved", isUnsaved);
        if (isUnsaved) draft[box.name] = typedIn(box);
        else delete draft[box.name];
      }
      if (Object.keys(draft).length) localStorage.setItem(key, JSON.stringify(draft));
      else localStorage.removeItem(key);
    }

    const draft = stored(), restored = boxes.filter(box => box.name in draft);
    for (const box of restored) {
      put(box, draft[box.name]);
      box.closest("details")?.setAttribute("open", "");
    }
    keep(restored);
    note.hidden = !localStorage.getItem(key);
    for (const box of boxes) box.addEventListener("input", () => keep([box]));
    discard.addEventListener("click", () => {
      localStorage.removeItem(key);
      for (const box of boxes) put(box, savedIn(box));
      keep(boxes);
      note.hidden = true;
    });
    form.addEventListener("submit", () => sessionStorage.setItem("sent", key));
    form.addEventListener("formdata", ({formData}) => {
      for (const [name, value] of "paged" in form.dataset ? Object.entries(stored()) : []) {
        if (!formData.has(name)) formData.append(name, value);
      }
    });
  }
})();
