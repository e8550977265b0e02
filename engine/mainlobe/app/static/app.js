// The little that plain forms cannot do: take dropped folders, show progress, and start a download.

const drop = document.querySelector(".drop");
if (drop) {
  const state = document.querySelector("#upload-state");

  // Each file comes with its path inside the folder that was given.
  async function upload(files) {
    const bytes = files.reduce((sum, [file]) => sum + file.size, 0);
    if (bytes > drop.dataset.mb * 2 ** 20 || files.length > drop.dataset.count) {
      state.textContent = drop.dataset.tooLarge;
      return;
    }
    const body = new FormData();
    for (const [file, path] of files) body.append("file", file, path);
    state.textContent = drop.dataset.uploading;
    const reply = await fetch(drop.dataset.upload, {method: "POST", body, redirect: "manual"});
    if (reply.type === "opaqueredirect") location.assign(drop.dataset.next);
    else state.textContent = reply.status === 413 ? drop.dataset.tooLarge : drop.dataset.failed;
  }

  async function filesIn(entry) {
    if (entry.isFile) return [[await new Promise(entry.file.bind(entry)), entry.fullPath]];
    const reader = entry.createReader(), found = [];
    // A folder's entries come a batch at a time.
    for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length;) {
      for (const each of batch) found.push(...await filesIn(each));
      if (found.length > drop.dataset.count) break;
    }
    return found;
  }

  const sayItFailed = () => state.textContent = drop.dataset.failed;
  for (const button of drop.querySelectorAll("[data-pick]")) {
    const input = document.getElementById(button.dataset.pick);
    button.addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      const files = Array.from(input.files, file => [file, file.webkitRelativePath || file.name]);
      input.value = "";
      upload(files).catch(sayItFailed);
    });
  }
  addEventListener("dragover", event => { event.preventDefault(); drop.classList.add("over"); });
  addEventListener("dragleave", () => drop.classList.remove("over"));
  addEventListener("drop", event => {
    event.preventDefault();
    drop.classList.remove("over");
    const items = Array.from(event.dataTransfer.items).filter(item => item.kind === "file");
    const lists = items.map(item => {
      const entry = item.webkitGetAsEntry(), file = item.getAsFile();
      return entry ? filesIn(entry) : [[file, file.name]];
    });
    Promise.all(lists).then(found => upload(found.flat())).catch(sayItFailed);
  });
}

const waiting = document.querySelector("[data-state]");
if (waiting) {
  const stage = document.querySelector("#stage"), bar = document.querySelector("progress");
  let isCancelling = false;
  waiting.addEventListener("submit", () => isCancelling = true);

  async function follow() {
    const job = await (await fetch(waiting.dataset.state)).json();
    if (isCancelling) return;
    if (!job.running) return location.replace(location.href);
    if (stage.textContent !== job.stage) stage.textContent = job.stage;
    if (job.total) bar.value = job.done / job.total;
    else bar.removeAttribute("value");
    await new Promise(wake => setTimeout(wake, 150));
    return follow();
  }
  follow().catch(() => stage.textContent = waiting.dataset.gone);
}

for (const button of document.querySelectorAll("[data-choose]")) {
  button.addEventListener("click", () => {
    button.form.rules.value = button.dataset.choose;
    button.form.rules.dispatchEvent(new Event("input"));
    button.form.querySelector(".primary").focus();
  });
}

for (const button of document.querySelectorAll("[data-confirm]")) {
  button.addEventListener("click", event => confirm(button.dataset.confirm) || event.preventDefault());
}

document.querySelector("[data-copy]")?.addEventListener("click", async ({target}) => {
  await navigator.clipboard.writeText(document.querySelector("#command").textContent);
  target.textContent = target.dataset.copy;
});

const download = document.querySelector("[data-start]");
if (download) {
  const address = new URL(location);
  address.searchParams.delete("start");
  history.replaceState(null, "", address);
  download.click();
}
