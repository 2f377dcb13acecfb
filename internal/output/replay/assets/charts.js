// The charts along time: the whole replay, the weather around now, and the course of one stop.

class Overview {
  constructor(canvas, story) {
    Object.assign(this, {canvas, story, means: []});
  }

  draw(t) {
    const {pen, width, height} = begin(this.canvas), {story} = this;
    const count = Math.max(Math.floor(width / 2), 1), top = 16, floor = height - 16;
    if (this.means.length !== count) this.means = story.stoppedByPeriod(count);
    const most = Math.max(Math.ceil(Math.max(...this.means)), 1), x = time => time / story.end * width;
    for (const [i, mean] of this.means.entries()) box(pen, i * width / count, floor, width / count + 0.3, -mean / most * (floor - top), "#8ea3b5");
    line(pen, [[0, top], [width, top]], RULE, 1, [2, 3]);
    line(pen, [[0, floor], [width, floor]], QUIET);
    write(pen, `Mean number of turbines stopped (0 to ${most})`, 0, 7);
    const stride = Math.max(roundStep(56 / x(YEAR)), 1);
    for (let year = 1; year < story.years.length; year += stride) {
      const at = Math.max(x(story.years[year]), 0.5);
      if (at > width - 48) break;
      line(pen, [[at, floor], [at, floor + 12]], QUIET);
      write(pen, `Year ${year}`, at + 4, floor + 9);
    }
    cursor(pen, clamp(x(t), 1, width - 1), top - 2, floor);
  }
}

class WeatherChart {
  constructor(parent, story, series) {
    Object.assign(this, {story, series, canvas: element("canvas", ""), reading: element("span", "rp-reading")});
    this.canvas.setAttribute("role", "img");
    this.canvas.setAttribute("aria-label", `${series.name} for a week either side of now, against the vessels' limits`);
    parent.append(element("h3", "", series.name, this.reading), this.canvas);
    this.limits = new Map();
    for (const {vessel, value} of (series.limits ?? []).toSorted((a, b) => a.value - b.value)) {
      this.limits.set(value, [...this.limits.get(value) ?? [], vessel]);
    }
    // The scale stays put while the replay plays, and leaves out only the rarest storms.
    const sorted = Int32Array.from(series.hours.counts).sort();
    const high = Math.max(sorted[Math.floor(sorted.length * 0.998)] * series.hours.unit, ...[...this.limits.keys()].map(limit => limit * 1.3), 1);
    this.step = roundStep(high / 4);
    this.most = Math.ceil(high / this.step) * this.step;
  }

  draw(t) {
    const {pen, width, height} = begin(this.canvas), {story, series} = this;
    const reach = 7 * DAY, left = series.ceiling ? 36 : 22, top = 8, floor = height - 16;
    const x = time => left + (time - t + reach) / (2 * reach) * (width - left);
    const y = value => floor - Math.min(value / this.most, 1) * (floor - top);
    for (let value = 0; value <= this.most * 1.001; value += this.step) {
      line(pen, [[left, y(value)], [width, y(value)]], RULE, 0.6);
      write(pen, figure(value, 3), left - 5, y(value), {align: "right", size: 10});
    }
    const points = [];
    for (let time = Math.max(t - reach, 0); time <= Math.min(t + reach, story.end); time += HOUR) points.push([x(time), y(story.weatherAt(series, time))]);
    trace(pen, [[points[0][0], floor], ...points, [points.at(-1)[0], floor]]);
    pen.fillStyle = "#0072b222";
    pen.fill();
    line(pen, points, "#0072b2", 1.3);
    cursor(pen, x(t), top, floor);
    for (const value of this.limits.keys()) line(pen, [[left, y(value)], [width, y(value)]], "#b34700", 1, [5, 3]);
    for (const [i, [value, vessels]] of [...this.limits].entries()) {
      const [at, align] = i % 2 ? [width - 2, "right"] : [left + 3, "left"], below = i === 0 && this.limits.size > 1;
      write(pen, `${vessels.join(", ")}: ${figure(value, 3)} ${series.symbol}`, at, y(value) + (below ? 8 : -7), {align, size: 10, weight: 600, colour: "#9c3e00", halo: "#fff"});
    }
    for (const [text, at, align] of [["7 days before", left, "left"], ["now", x(t), "center"], ["7 days after", width, "right"]]) {
      write(pen, text, at, floor + 10, {align, size: 10});
    }
    const now = story.weatherAt(series, t), cut = series.ceiling && now + series.hours.unit > series.ceiling;
    this.reading.textContent = `${figure(now, 3)} ${series.symbol}${cut ? " or more" : ""}`;
  }
}

function drawCourse(canvas, story, stop, t) {
  const {pen, width, height} = begin(canvas), floor = height - 18;
  const x = time => (time - stop.from) / (stop.to - stop.from) * width;
  for (const [from, to, cause] of story.course(stop)) {
    const {colour, letter, dark} = CAUSES[cause];
    box(pen, x(from), 4, x(to) - x(from) + 0.3, floor - 6, colour);
    if (x(to) - x(from) > 14) write(pen, letter, x((from + to) / 2), floor / 2 + 2, {align: "center", weight: 700, colour: dark ? INK : "#fff"});
  }
  if (t >= stop.from && t <= stop.to) cursor(pen, clamp(x(t), 1, width - 1), 0, floor + 2);
  for (const [time, align] of [[stop.from, "left"], [stop.to, "right"]]) {
    write(pen, `${dateText(story, time)}, ${calendar(story, time).time}`, x(time), floor + 10, {align});
  }
}
