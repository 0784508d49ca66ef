// A path through a scene's places, and a position on it. Estimates, what each step shows and what is given away
// all come from the scene, which the library worked out. This only keeps the lists of events that the reader sees.
class Run {
  constructor(scene) {
    this.scene = scene;
    this.reset();
  }

  reset() {
    this.start = this.scene.starts[0];
    this.moves = this.scene.witness ?? [];
    this.step = 0;
  }

  get isOriginal() {
    const original = this.scene.witness ?? [];
    return this.start === this.scene.starts[0] && this.moves.length === original.length
      && this.moves.every((move, index) => Run.isSame(move, original[index]));
  }

  static isSame(move, other) {
    return move.event === other?.event && move.to === other.to;
  }

  goTo(step) {
    this.step = Math.max(0, Math.min(step, this.moves.length));
  }

  restartAt(start) {
    this.reset();
    if (start !== this.start) {
      this.start = start;
      this.moves = [];
    }
  }

  // The steps ahead are kept if the reader picks the one that was coming anyway.
  take(move) {
    if (!Run.isSame(move, this.moves[this.step])) {
      this.moves = [...this.moves.slice(0, this.step), move];
    }
    this.step++;
  }

  placeAt(step) {
    return this.scene.places[step === 0 ? this.start : this.moves[step - 1].to];
  }

  estimateAt(step) {
    return this.scene.estimates[this.placeAt(step).estimate];
  }

  // The steps, counted from 1, whose events the intruder has seen, and those that wait in the log.
  eventsAt(step) {
    // A release that lists no entries is of all that is held.
    const moves = this.moves.slice(0, step);
    const lastRelease = moves.findLastIndex(move => move.shows === "log" && !move.released) + 1;
    const released = new Set(moves.flatMap(move => move.released ?? []));
    const logged = Array.from({ length: step }, (_, index) => index + 1).filter(each => this.eventOf(each).kind !== "unobservable");
    const isSeen = each => each <= lastRelease || released.has(each) || this.eventOf(each).kind === "observable";
    return { seen: logged.filter(isSeen), held: logged.filter(each => !isSeen(each)) };
  }

  eventOf(step) {
    return this.scene.events[this.moves[step - 1].event];
  }

  // The first and last step of the moment that the run has given away by now, if it has.
  // Under a strong notion it is the stretch, up to now, in which the secret held at some time.
  get givenAway() {
    const age = this.placeAt(this.step).revealedAge;
    if (age === undefined) {
      return null;
    }
    if (this.scene.isAboutStart) {
      return { first: 0, last: 0, isPresent: false };
    }
    const beginnings = [0, ...this.moves.slice(0, this.step).flatMap((move, index) => move.shows ? [index + 1] : []), this.step + 1];
    if (this.scene.isStrong) {
      return { first: this.scene.isAboutWholeRun ? 0 : beginnings.at(-age - 2), last: this.step, isPresent: false };
    }
    return { first: beginnings.at(-age - 2), last: beginnings.at(-age - 1) - 1, isPresent: age === 0 };
  }
}

