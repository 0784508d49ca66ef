// Shows one check at a time, and turns keys and buttons into steps.
const checks = [...document.querySelectorAll(".check")].map(section => ({ section, figure: section.querySelector(".scene") }));
let viewer = null;

const commands = {
  first: run => run.goTo(0),
  back: run => run.goTo(run.step - 1),
  next: run => run.goTo(run.step + 1),
  last: run => run.goTo(Infinity),
  reset: run => run.reset(),
};
const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last", Escape: "reset" };

// With no check named in the address, open on what most needs a look.
function wantedCheck() {
  const withOutcome = outcome => checks.find(({ section }) => section.dataset.outcome === outcome);
  return checks.find(({ section }) => `#${section.id}` === location.hash) ?? withOutcome("fails") ?? withOutcome("unknown") ?? checks[0];
}

function showCheck() {
  const wanted = wantedCheck();
  for (const { section } of checks) {
    section.hidden = section !== wanted.section;
    document.querySelector(`nav a[href="#${section.id}"]`).setAttribute("aria-current", !section.hidden);
  }

  viewer = wanted?.figure ? (wanted.viewer ??= new Viewer(wanted.figure)) : null;
  byId("viewer").hidden = viewer === null;
  if (viewer) {
    byId("stage").replaceChildren(wanted.figure);
    viewer.show();
  }
}

for (const [id, command] of Object.entries(commands)) {
  byId(id).addEventListener("click", () => viewer.act(command));
}

addEventListener("keydown", event => {
  if (!viewer || event.altKey || event.ctrlKey || event.metaKey) {
    return;
  }

  // The arrows are taken, so a keyboard needs another way to the rest of a wide drawing.
  const { canvas, run } = viewer;
  if (event.shiftKey && ["ArrowLeft", "ArrowRight"].includes(event.key)) {
    canvas.scrollBy(canvas.clientWidth / (event.key === "ArrowLeft" ? -2 : 2), 0);
    return;
  }

  const move = /^[1-9]$/.test(event.key) ? run.placeAt(run.step).moves?.[event.key - 1] : undefined;
  const command = move ? () => run.take(move) : commands[keys[event.key]];
  if (command) {
    event.preventDefault();
    viewer.act(command);
  }
});

addEventListener("hashchange", showCheck);
showCheck();
document.querySelector("nav [aria-current=true]")?.scrollIntoView({ block: "nearest" });
