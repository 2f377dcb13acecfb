// The story of a replication, as story.go packs it, and the questions that can be put to it.
// Times are minutes from the start of the horizon.

const HOUR = 60, DAY = 24 * HOUR, YEAR = 365.25 * DAY;
const NONE = -1;
const OFF_HIRE = -1, CALLED = -2, IDLE = -3, SAILING = -4, TURNED_BACK = -5;

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

// lastAt returns the index of the last of the rising times that is not after t, or -1.
function lastAt(times, t) {
  let low = 0, high = times.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= t) low = middle + 1; else high = middle;
  }
  return low - 1;
}

const valueAt = (track, t) => track.values[lastAt(track.times, t)];

// spans yields [from, to, value] for each stretch of a track between two times.
function* spans(track, from, to) {
  for (let i = lastAt(track.times, from); track.times[i] < to; i++) {
    yield [Math.max(track.times[i], from), Math.min(track.times[i + 1] ?? to, to), track.values[i]];
  }
}

function addUp(steps) {
  for (let i = 1; i < steps.length; i++) steps[i] += steps[i - 1];
}

class Story {
  static async unpack(packed) {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), c => c.charCodeAt(0));
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Story(await new Response(json).json());
  }

  constructor(data) {
    Object.assign(this, data);
    this.fleets ??= [];
    this.weather ??= [];
    this.boats = this.fleets.flatMap(fleet => (fleet.boats ?? []).map((boat, i, all) =>
      ({...boat, fleet, name: all.length > 1 ? `${fleet.name} ${i + 1}` : fleet.name})));
    [
      this.log.times, this.totals.times, this.totals.cost.counts, this.totals.energy.counts,
      ...this.weather.map(series => series.hours.counts),
      ...this.fleets.map(fleet => fleet.delays.times),
      ...this.boats.flatMap(boat => [boat.places.times, boat.extended.times, boat.portCalls]),
    ].forEach(addUp);
    for (const [index, asset] of this.assets.entries()) {
      addUp(asset.states.times);
      asset.index = index;
      asset.stops = this.findStops(asset);
    }
    this.turbines = this.assets.filter(asset => asset.kind === "turbine");
  }

  findStops(asset) {
    const stops = [];
    for (const [from, to, state] of spans(asset.states, 0, this.end)) {
      if (this.states[state].percent > 0) continue;
      if (stops.at(-1)?.to === from) stops.at(-1).to = to; else stops.push({asset, from, to});
    }
    return stops;
  }

  // Only the waits of turbines are shared out among causes, so other assets just wait for the vessel.
  delaysOf(asset, state) {
    return state.fleet !== NONE && asset.kind === "turbine" ? this.fleets[state.fleet].delays : null;
  }

  // causeAt returns a key of CAUSES.
  causeAt(asset, t) {
    const state = this.states[valueAt(asset.states, t)];
    if (state.percent > 0) return state.percent < 100 ? "derated" : "running";
    const delays = this.delaysOf(asset, state);
    if (delays) return this.states[valueAt(delays, t)].cause;
    return state.fleet === NONE ? state.cause : "vessel";
  }

  // course yields [from, to, cause] for each stretch of a stop.
  *course(stop) {
    for (const [from, to, state] of spans(stop.asset.states, stop.from, stop.to)) {
      const delays = this.delaysOf(stop.asset, this.states[state]);
      if (!delays) yield [from, to, this.causeAt(stop.asset, from)];
      else for (const [start, end, delay] of spans(delays, from, to)) yield [start, end, this.states[delay].cause];
    }
  }

  // causes returns [cause, minutes] for a stop, longest first.
  causes(stop) {
    const sums = new Map();
    for (const [from, to, cause] of this.course(stop)) sums.set(cause, (sums.get(cause) ?? 0) + to - from);
    return [...sums].sort((a, b) => b[1] - a[1]);
  }

  // longestStops leaves out those that only echo an outage nearer the grid.
  longestStops(count) {
    const longest = [];
    for (const stop of this.assets.flatMap(asset => asset.stops).sort((a, b) => (b.to - b.from) - (a.to - a.from))) {
      if (longest.length === count) break;
      if (this.causes(stop)[0][0] !== "grid") longest.push(stop);
    }
    return longest;
  }

  // events returns what befell an asset between two times, and the vessels that it waited for.
  events(asset, from, to) {
    const awaited = new Set([...spans(asset.states, from, to)].map(([, , state]) => this.states[state].fleet));
    for (const fleet of [...awaited]) awaited.add(this.fleets[fleet]?.mother ?? NONE); // a daughter craft comes and goes with her
    awaited.delete(NONE);
    const {times, assets, phrases} = this.log, found = [];
    for (let i = lastAt(times, from - 1) + 1; times[i] <= to; i++) {
      const phrase = this.phrases[phrases[i]];
      if (assets[i] === asset.index || assets[i] === NONE && awaited.has(phrase.fleet)) {
        found.push({...phrase, time: times[i], vessel: this.fleets[phrase.fleet]?.name});
      }
    }
    return found;
  }

  // stoppedByPeriod returns the mean number of turbines stopped in each of so many equal periods.
  stoppedByPeriod(count) {
    const means = new Float64Array(count), length = this.end / count;
    for (const stop of this.turbines.flatMap(turbine => turbine.stops)) {
      const from = stop.from / length, to = stop.to / length;
      for (let i = Math.floor(from); i < Math.min(to, count); i++) means[i] += Math.min(to, i + 1) - Math.max(from, i);
    }
    return means;
  }

  // Cost comes in lumps, so it holds from one reading to the next.
  costAt(t) {
    const {times, cost} = this.totals;
    return cost.counts[lastAt(times, t)] * cost.unit;
  }

  energyAt(t) {
    const {times, energy: {counts, unit}} = this.totals, i = lastAt(times, t);
    const gain = i + 1 < times.length ? (counts[i + 1] - counts[i]) * (t - times[i]) / (times[i + 1] - times[i]) : 0;
    return (counts[i] + gain) * unit;
  }

  weatherAt(series, t) {
    return series.hours.counts[Math.floor((t - this.weatherFrom) / HOUR)] * series.hours.unit;
  }

  // voyage says what a boat is doing, and where: `out` of the way from port to the site, or to the asset it is `near`.
  voyage(boat, t) {
    const {times, values} = boat.places, i = lastAt(times, t), place = values[i];
    const until = times[i + 1] ?? Infinity, asset = this.assets[place], {offshore, mother} = boat.fleet;
    if (place === OFF_HIRE) return {doing: "not on hire"};
    if (place === CALLED) return {doing: "called", until};
    if (place === IDLE && mother !== NONE) {
      const away = this.boats.some(other => other.fleet === this.fleets[mother] && this.portCall(other, t));
      return {doing: `with ${this.fleets[mother].name}${away ? " on a port call" : ""}`};
    }
    const last = this.lastAsset(boat, i), call = place === IDLE && this.portCall(boat, t);
    if (call) return {...call, near: last};
    if (place === IDLE) {
      if (!offshore) return {doing: "in port", out: 0};
      return last ? {doing: "standing by near", asset: last, out: 1} : {doing: "standing by", out: 0};
    }
    const homeward = Math.min((until - t) / boat.passage, 1);
    if (place === TURNED_BACK) return {doing: offshore ? "stopped by the weather" : "turned back by the weather", near: last, out: homeward};
    if (place === SAILING) {
      const next = this.assets[values[i + 1]];
      if (next) return {doing: "heading for", asset: next, out: offshore ? 1 : (t - times[i]) / (until - times[i])};
      const outward = boat.passage ? Math.min((t - times[i]) / boat.passage, 1) : 1;
      return {doing: "at sea", near: last, out: values[i + 1] === TURNED_BACK ? outward : Math.min(outward, homeward)};
    }
    if (homeward < 1 && values[i + 1] !== TURNED_BACK) return {doing: "sailing home from", asset, out: homeward};
    return {doing: "at", asset, out: 1};
  }

  // lastAsset returns where a boat last put a team to work, up to its i-th place, since it was last in port or off hire.
  lastAsset(boat, i) {
    const {values} = boat.places;
    while (values[i] < 0 && values[i] !== OFF_HIRE && (boat.fleet.offshore || values[i] !== IDLE)) i--;
    return this.assets[values[i]];
  }

  // portCall says how far a boat has got with the port call that it is on, if any. A release ends it.
  portCall(boat, t) {
    const {away, stay} = boat.fleet, leaves = boat.portCalls[lastAt(boat.portCalls, t)], returns = leaves + away;
    if (!(t < returns)) return null;
    const released = [...spans(boat.places, Math.max(leaves, 0), returns)].find(([, , place]) => place === OFF_HIRE)?.[0];
    if (released <= t) return null;
    const passage = (away - stay) / 2, fromSite = Math.min(t - leaves, returns - t), due = released === undefined ? {returns} : {};
    if (fromSite >= passage) return {doing: "on a port call: in port", out: 0, ...due};
    return {doing: `on a port call: sailing ${t - leaves < passage ? "to port" : "back"}`, out: 1 - fromSite / passage, ...due};
  }
}
