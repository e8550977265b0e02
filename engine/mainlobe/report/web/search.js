// Hide the rows of the searched tables that lack any of the typed words.
document.querySelector("#search")?.addEventListener("input", event => {
  const words = event.target.value.toLowerCase().split(/\s+/);
  for (const row of document.querySelectorAll(".searched tbody tr")) {
    const cells = Array.from(row.cells, cell => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every(word => cells.includes(word));
  }
});
