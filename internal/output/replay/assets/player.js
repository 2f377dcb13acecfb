// The player: it holds the time and the chosen asset, and keeps everything else in step with them.

class Player {
  constructor(root, story) {
    const find = name => root.querySelector(`.rp-${name}`);
    Object.assign(this, {find, story, time: 0, asset: story.turbines[0] ?? story.assets[0], frame: 0});
    this.map = new FarmMap(find("map"), story);
    this.charts = [new Overview(find("overview"), story), ...story.weather.map(series => new WeatherChart(find("weather"), story, series))];
    this.stops = new StopPanels(find, story, stop => this.visit(stop));
    this.counts = this.buildLegend();
    for (const asset of story.assets) find("asset").add(new Option(asset.name, asset.index));
    find("time").max = Math.ceil(story.end / HOUR);
    find("energy").parentElement.hidden = story.energyAt(story.end) === 0;
    this.listen();
    if (this.stops.longest.length) this.visit(this.stops.longest[0]); else this.seek(story.end / 2);
    new ResizeObserver(() => this.draw()).observe(find("overview"));
    matchMedia("print").addEventListener("change", () => this.draw());
  }

  // buildLegend lists the states that occur, and returns the place of each one's count.
  buildLegend() {
    const met = new Set(this.story.states.map(({cause, percent}) => cause || (percent < 100 ? "derated" : "running")));
    return new Map(Object.keys(CAUSES).filter(cause => met.has(cause)).map(cause => {
      const count = element("b", "");
      this.find("legend").append(element("li", `rp-is-${cause}`, key(cause), CAUSES[cause].label, count));
      return [cause, count];
    }));
  }

  listen() {
    const {find, story} = this, share = event => event.offsetX / event.target.clientWidth;
    find("play").onclick = () => this.frame ? this.pause() : this.play();
    find("earlier").onclick = () => this.seek(this.time - DAY);
    find("later").onclick = () => this.seek(this.time + DAY);
    find("time").oninput = event => this.seek(event.target.value * HOUR);
    find("overview").onclick = event => this.seek(share(event) * story.end);
    find("course").onclick = event => this.seek(this.stops.stop.from + share(event) * (this.stops.stop.to - this.stops.stop.from));
    find("asset").onchange = event => this.choose(story.assets[event.target.value]);
    find("map").onclick = event => this.choose(this.map.nearest([event.offsetX, event.offsetY]));
  }

  play() {
    if (this.time >= this.story.end) this.time = 0;
    this.find("play").textContent = "Pause";
    let before;
    const step = now => {
      const seconds = Math.min((now - (before ?? now)) / 1000, 0.25); // a hidden tab does not run on
      before = now;
      this.frame = requestAnimationFrame(step);
      this.seek(this.time + seconds * this.find("speed").value);
      if (this.time >= this.story.end) this.pause();
    };
    this.frame = requestAnimationFrame(step);
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.find("play").textContent = "Play";
  }

  visit(stop) {
    this.pause();
    this.asset = stop.asset;
    this.seek(stop.from);
  }

  choose(asset) {
    this.asset = asset;
    this.draw();
  }

  seek(time) {
    this.time = clamp(time, 0, this.story.end);
    this.draw();
  }

  draw() {
    const {find, story} = this, t = Math.floor(this.time);
    if (!find("map").clientWidth) return;
    const clock = `${dateText(story, t)}, ${calendar(story, t).time}`;
    find("clock").textContent = clock;
    find("time").value = Math.round(t / HOUR);
    find("time").setAttribute("aria-valuetext", clock);
    find("cost").textContent = `${scaledText(story.costAt(t), ["", "k", "M", "bn"])} ${story.currency}`;
    find("energy").textContent = scaledText(story.energyAt(t), [" MWh", " GWh", " TWh"]);
    if (find("asset").selectedIndex !== this.asset.index) find("asset").selectedIndex = this.asset.index;

    const causes = story.assets.map(asset => story.causeAt(asset, t));
    this.map.draw(t, causes, this.asset);
    for (const [cause, count] of this.counts) count.textContent = story.turbines.filter(turbine => causes[turbine.index] === cause).length;
    for (const chart of this.charts) chart.draw(t);
    this.listBoats(t);
    this.stops.show(this.asset, t);
  }

  listBoats(t) {
    const {story} = this, most = 50;
    const rows = story.boats.slice(0, most).map(boat => {
      const {doing, asset, until, returns} = story.voyage(boat, t);
      const due = until < Infinity ? `, due in ${spanText(until - t)}` : returns ? `, on site in ${spanText(returns - t)}` : "";
      const extended = valueAt(boat.extended, t) ? ", past its charter" : "";
      return row(boat.name, doing + (asset ? ` ${asset.name}` : "") + due + extended);
    });
    if (story.boats.length > most) rows.push(row("…", `${story.boats.length - most} more`));
    this.find("vessels").replaceChildren(...rows.length ? rows : [row("None used", "")]);
  }
}

async function start(root) {
  const status = root.querySelector(".rp-status");
  status.textContent = "The replay needs a browser from 2023 or later.";
  if (!window.DecompressionStream) return;
  status.textContent = "Loading the replay…";
  const story = await Story.unpack(root.dataset.story);
  status.hidden = true;
  root.querySelector(".rp-body").hidden = false;
  new Player(root, story);
  root.removeAttribute("aria-busy");
}

start(document.currentScript.parentElement);
