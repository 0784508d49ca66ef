// Shows one position of a run. Names reach the page as text nodes only.
const MOST_STEPS = 18;
const MOST_EVENTS = 30;
const LEAST_SCALE = 0.72;

const byId = id => document.getElementById(id);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const quiet = text => element("span", "quiet", text);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.addEventListener("click", action);
  return made;
}

class Viewer {
  constructor(figure) {
    this.figure = figure;
    this.canvas = figure.querySelector(".canvas");
    this.scene = JSON.parse(figure.querySelector("script").textContent);
    this.run = new Run(this.scene);
    const svg = this.canvas.querySelector("svg");
    svg.style.minWidth = `${svg.viewBox.baseVal.width * LEAST_SCALE}px`;
    svg.style.minHeight = `${svg.viewBox.baseVal.height * LEAST_SCALE}px`;
    svg.classList.add("stepping");
  }

  // Changes the run and shows it again. A list's buttons are made anew, so focus moves to their successor.
  act(change) {
    const list = document.activeElement.closest("#timeline, #moves, #starts");
    change(this.run);
    this.show();
    if (list) {
      (list.querySelector("[aria-current]") ?? list.querySelector("button") ?? byId("back")).focus({ preventScroll: true });
    }
  }

  show() {
    byId("viewer").classList.toggle("no-intruder", !this.scene.hasIntruder);
    this.showControls();
    this.showTimeline();
    this.showStory();
    this.showEvents();
    this.showEstimate();
    this.showMoves();
    this.showDiagram();
  }

  stateChip(state) {
    const { name, secret, release } = this.scene.states[state];
    const chip = element("span", `chip state${secret ? " secret" : ""}${release ? " release" : ""}`, element("bdi", "", name));
    chip.append(element("span", "unseen", `${secret ? " (secret)" : ""}${release ? " (release state)" : ""}, `));
    return chip;
  }

  eventChip({ name, kind }, isNew = false) {
    return element("span", `chip event ${kind}${isNew ? " new" : ""}`, element("bdi", "", name), element("span", "unseen", " "));
  }

  showControls() {
    const { step, moves, isOriginal } = this.run;
    for (const [id, isAtLimit] of [["first", step === 0], ["back", step === 0], ["next", step === moves.length], ["last", step === moves.length]]) {
      byId(id).setAttribute("aria-disabled", isAtLimit);
    }
    byId("reset").hidden = isOriginal;
    byId("reset").textContent = this.scene.witness ? "Back to the leak" : "Start again";
  }

  // Under each step, a bar as long as the estimate is large, with its secret part solid.
  showTimeline() {
    const { run } = this;
    const moment = run.givenAway;
    const first = Math.max(0, Math.min(run.step - MOST_STEPS / 2, run.moves.length + 1 - MOST_STEPS));
    const steps = Array.from({ length: Math.min(MOST_STEPS, run.moves.length + 1) }, (_, index) => first + index);
    const largest = Math.max(...steps.map(step => run.estimateAt(step).count));
    const items = steps.map(step => {
      const { count, secret } = run.estimateAt(step);
      const bar = element("span", "bar", element("span", ""));
      bar.style.width = `${2.5 * count / largest}rem`;
      bar.firstChild.style.width = `${100 * secret / count}%`;
      const name = step === 0 ? "start" : run.eventOf(step).name;
      const item = button("", () => this.act(() => run.goTo(step)),
        element("span", "name", quiet(step === 0 ? "" : `${step} `), element("bdi", "", name)), element("span", "size", bar, count.toLocaleString("en")));
      item.title = this.scene.hasIntruder ? `${name}: the estimate has ${counted(count, "state")}, ${secret} secret` : name;
      const isGivenAway = moment !== null && !moment.isPresent && step >= moment.first && step <= moment.last;
      item.classList.toggle("given-away", isGivenAway || step === run.placeAt(run.step).overdueStep);
      if (step === run.step) {
        item.setAttribute("aria-current", "step");
      }
      return item;
    });
    const more = count => count > 0 ? [quiet("…")] : [];
    byId("timeline").replaceChildren(...[...more(first), ...items, ...more(run.moves.length - steps.at(-1))].map(item => element("li", "", item)));
  }

  showStory() {
    const { run } = this;
    const moment = run.givenAway;
    const parts = [element("b", "", run.step === 0 ? "Start. " : `Step ${run.step} of ${run.moves.length}. `), this.whatHappened()];
    const { miss, arrival } = run.placeAt(run.step);
    const conclusion = moment ? `The secret is out: ${this.certainty(moment)}` : miss ? `The deadline is missed. ${miss}` : arrival;
    if (conclusion) {
      parts.push(" ", element("strong", "", `${conclusion}.`));
    }
    byId("story").replaceChildren(...parts);
    byId("story").classList.toggle("revealed", Boolean(conclusion));
  }

  // The library has worded each kind of moment, with a control character for each step's number.
  certainty({ first, last, isPresent }) {
    const kind = `${first === 0 ? "start" : "later"} ${isPresent ? "present" : last === first ? "same" : "later"}`;
    return this.scene.sure[kind].replace("\u0001", first).replace("\u0002", last);
  }

  whatHappened() {
    const { step, moves } = this.run;
    if (step === 0) {
      const opening = this.scene.hasIntruder ? "The intruder knows the model, and has seen nothing." : "The log is empty.";
      return `${opening} ${moves.length > 0 ? "Press → to follow the run." : "Pick an event to explore."}`;
    }
    const { name, label, kind } = this.run.eventOf(step);
    const { shows, release } = moves[step - 1];
    const look = label === name ? "" : ` as ${label}`;
    if (shows === "log" && !release) {
      return `${name} leads to a release state. ${this.scene.hasIntruder ? "The intruder reads the log" : "The log is published"}, in its true order.`;
    }
    const own = {
      observable: this.scene.hasIntruder ? `The intruder sees ${name}${look}.` : `${name} is published${look}.`,
      releasable: `${name} is logged${look}${release ? "" : ", and not seen yet"}.`,
      unobservable: `${name} happens unseen.`,
    }[kind];
    return release ? `${own} ${release}.` : own;
  }

  showEvents() {
    const { run } = this;
    const now = run.eventsAt(run.step);
    const before = run.eventsAt(Math.max(0, run.step - 1)).seen;
    const known = new Set(before);
    const asSeen = (step, isNew) => this.eventChip({ ...run.eventOf(step), name: run.eventOf(step).label }, isNew);
    const asItWas = step => element("span", "entry", quiet(`${step} `), this.eventChip(run.eventOf(step)));
    const list = (steps, ifEmpty, chip) => steps.length === 0 ? [quiet(ifEmpty)] : [
      ...steps.length > MOST_EVENTS ? [quiet(`${counted(steps.length - MOST_EVENTS, "event")}, then `)] : [],
      ...steps.slice(-MOST_EVENTS).map(step => chip(step)),
    ];
    const state = run.placeAt(run.step).state;
    byId("state").replaceChildren(this.stateChip(state), this.scene.drawn.includes(this.scene.states[state].node) ? "" : quiet("outside the drawing"));
    byId("held").replaceChildren(...list(now.held, "empty", asItWas));
    byId("published").replaceChildren(...list(now.seen.filter(step => !known.has(step)), "nothing", asItWas));
    byId("seen").replaceChildren(...list(now.seen, "nothing", step => asSeen(step, !known.has(step))));
    byId("before").replaceChildren(...list(before, "nothing", asSeen));
    for (const row of document.querySelectorAll(".rewritten")) {
      row.hidden = run.moves[run.step - 1]?.shows !== "log";
    }
  }

  showEstimate() {
    const { count, secret, listed } = this.run.estimateAt(this.run.step);
    const before = this.run.estimateAt(Math.max(0, this.run.step - 1)).count;
    const secrets = secret === 0 ? "none secret" : secret === count ? "all secret" : `${secret.toLocaleString("en")} secret`;
    byId("count").replaceChildren(`${counted(count, "state")}, ${secrets}`, before === count ? "" : quiet(` (was ${before.toLocaleString("en")})`));
    byId("estimate").replaceChildren(...listed.map(state => this.stateChip(state)), count > listed.length ? quiet(`and ${(count - listed.length).toLocaleString("en")} more`) : "");
  }

  showMoves() {
    const { run, scene } = this;
    const { moves } = run.placeAt(run.step);
    const choices = moves?.map((move, index) => button("move", () => this.act(() => run.take(move)),
      element("kbd", index < 9 ? "" : "unseen", `${index + 1}`), this.eventChip(scene.events[move.event]), quiet("to "), this.stateChip(scene.places[move.to].state)));
    byId("moves").replaceChildren(...choices ?? [element("p", "end",
      "The precomputed part ends here, though the system may go on. Step back, or follow a longer run with ", element("code", "", "dirm trace"), ".")]);
    if (moves?.length === 0) {
      byId("moves").append(quiet("No event can happen in this state."));
    }

    const others = run.step === 0 ? scene.starts.filter(start => start !== run.start) : [];
    const unlisted = run.step === 0 ? scene.initialCount - scene.starts.length : 0;
    byId("starts").replaceChildren(
      ...others.map(start => button("move", () => this.act(() => run.restartAt(start)), quiet("Start in "), this.stateChip(scene.places[start].state))),
      unlisted > 0 ? quiet(`The precomputed part leaves out ${counted(unlisted, "initial state")}.`) : "");
  }

  showDiagram() {
    const { run, scene, canvas } = this;
    const moment = run.givenAway;
    const stateAt = step => scene.states[run.placeAt(step).state];
    const nodeAt = step => scene.drawn.indexOf(stateAt(step).node);
    const possible = new Set(run.estimateAt(run.step).drawn);
    const earlier = moment && !moment.isPresent ? Array.from({ length: moment.last - moment.first + 1 }, (_, index) => moment.first + index) : [];
    const ringed = new Set(earlier.filter(step => stateAt(step).secret).map(nodeAt));
    canvas.querySelectorAll(".halo").forEach(halo => halo.remove());
    canvas.querySelectorAll("[data-node]").forEach((node, index) => {
      node.classList.toggle("possible", possible.has(scene.drawn[index]) || index === nodeAt(run.step));
      node.classList.toggle("actual", index === nodeAt(run.step));
      if (ringed.has(index)) {
        const halo = node.querySelector("rect").cloneNode();
        halo.setAttribute("class", "halo");
        node.prepend(halo);
      }
    });

    const taken = new Set(run.moves.slice(0, run.step).map((_, step) => `${nodeAt(step)} ${nodeAt(step + 1)} ${run.eventOf(step + 1).kind}`));
    for (const edge of canvas.querySelectorAll("[data-from]")) {
      edge.classList.toggle("taken", taken.has(`${edge.dataset.from} ${edge.dataset.to} ${edge.classList[1]}`));
    }

    this.figure.classList.toggle("revealed", moment !== null);
    this.figure.querySelector(".earlier").hidden = earlier.length === 0;
    this.bringIntoView(canvas.querySelector(".actual"));
  }

  // Scrolls the drawing alone: the page must stay where the reader left it.
  bringIntoView(node) {
    if (!node) {
      return;
    }
    const [box, frame] = [node.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    const offset = (start, end) => box[start] < frame[start] + 30 || box[end] > frame[end] - 30 ? (box[start] + box[end] - frame[start] - frame[end]) / 2 : 0;
    this.canvas.scrollBy(offset("left", "right"), offset("top", "bottom"));
  }
}

