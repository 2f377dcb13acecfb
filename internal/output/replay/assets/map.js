// The map: assets coloured by state, their cables, and the vessels among them.

const SEA = "#eef4f8", SHORE = 34;

const between = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function extent(values) {
  const low = values.reduce((a, b) => Math.min(a, b)), high = values.reduce((a, b) => Math.max(a, b));
  return {middle: (low + high) / 2, size: high - low};
}

class FarmMap {
  constructor(canvas, story) {
    Object.assign(this, {canvas, story});
    this.sites = story.assets.filter(asset => asset.kind !== "cable");
    this.surveyed = this.sites.some(site => site.x !== this.sites[0].x || site.y !== this.sites[0].y);
  }

  // arrange gives each asset its place on a canvas of this size.
  arrange(width, height) {
    Object.assign(this, {width, height, port: [SHORE, height / 2], places: []});
    const left = SHORE + 46, room = [width - left - 28, height - 64];
    const columns = Math.ceil(Math.sqrt(this.sites.length * room[0] / room[1]));
    const points = this.sites.map((site, i) => this.surveyed ? [site.x, -site.y] : [i % columns, Math.floor(i / columns)]);
    const [xs, ys] = [0, 1].map(axis => extent(points.map(point => point[axis])));
    this.zoom = Math.min(room[0] / xs.size, room[1] / ys.size, this.surveyed ? Infinity : 80);
    for (const [i, [x, y]] of points.entries()) {
      this.places[this.sites[i].index] = [left + room[0] / 2 + (x - xs.middle) * this.zoom, height / 2 - 4 + (y - ys.middle) * this.zoom];
    }
    this.spacing = this.usualSpacing();
    this.radius = clamp(this.spacing * 0.3, 1.2, 11);
    this.links = this.sites.filter(site => site.feeds !== NONE).map(site => this.link(site));
  }

  // usualSpacing is the median distance to the nearest neighbour, in a sample of sites.
  usualSpacing() {
    const all = this.sites.map(site => this.places[site.index]), stride = Math.ceil(all.length / 25);
    const gaps = all.filter((_, i) => i % stride === 0).map(a => all.reduce((least, b) => Math.min(least, distance(a, b) || Infinity), 80));
    return gaps.sort((a, b) => a - b)[gaps.length >> 1];
  }

  // link follows a site's cables to the next site or the shore, and places them along the way.
  link(site) {
    const {assets} = this.story, cables = [];
    let next = assets[site.feeds];
    for (; next?.kind === "cable"; next = assets[next.feeds]) cables.push(next);
    const from = this.places[site.index], to = next ? this.places[next.index] : [SHORE, this.height * 0.8];
    for (const [i, cable] of cables.entries()) this.places[cable.index] ??= between(from, to, (i + 1) / (cables.length + 1));
    return {from, to, cables};
  }

  nearest(point) {
    const away = asset => this.places[asset.index] ? distance(point, this.places[asset.index]) : Infinity;
    return this.story.assets.reduce((a, b) => away(b) < away(a) ? b : a);
  }

  // draw takes the cause of each asset's state, by index.
  draw(t, causes, chosen) {
    const {pen, width, height} = begin(this.canvas);
    if (width !== this.width || height !== this.height) this.arrange(width, height);
    this.drawGround(pen);
    for (const {from, to, cables} of this.surveyed ? this.links : []) {
      const broken = cables.some(cable => !["running", "derated", "grid"].includes(causes[cable.index]));
      line(pen, [from, to], broken ? INK : "#a9b8c6", broken ? 2 : 1, broken ? [4, 3] : []);
    }
    for (const asset of this.story.assets) {
      const unseen = asset.kind === "cable" && ["running", "grid"].includes(causes[asset.index]);
      if (this.places[asset.index] && !unseen) this.drawAsset(pen, asset, CAUSES[causes[asset.index]]);
    }
    if (this.places[chosen.index]) this.drawChoice(pen, chosen);
    this.drawBoats(pen, t);
  }

  drawGround(pen) {
    const {width, height} = this;
    box(pen, 0, 0, width, height, SEA);
    box(pen, 0, 0, SHORE, height, "#e6e1d3");
    write(pen, "Port", SHORE / 2, height / 2, {align: "center"});
    if (!this.surveyed) return write(pen, "Not to scale", width - 10, height - 11, {align: "right", size: 10});
    const km = roundStep(40 / this.zoom), start = width - 10 - km * this.zoom;
    line(pen, [[start, height - 11], [width - 10, height - 11]], QUIET, 2);
    write(pen, `${figure(km, 2)} km`, start - 6, height - 11, {align: "right", size: 10});
  }

  drawAsset(pen, asset, {colour, letter, dark}) {
    const [x, y] = this.places[asset.index], radius = this.radius * (letter ? 1 : 0.7);
    pen.beginPath();
    if (asset.kind === "turbine") pen.arc(x, y, radius, 0, 2 * Math.PI);
    else if (asset.kind === "substation") pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else trace(pen, [[x - radius, y], [x, y - radius], [x + radius, y], [x, y + radius]]);
    pen.fillStyle = colour;
    pen.fill();
    if (letter && radius >= 5) write(pen, letter, x, y + 0.5, {align: "center", size: radius * 1.15, weight: 700, colour: dark ? INK : "#fff"});
    if (this.spacing >= 46 && asset.name.length * 6 < this.spacing) write(pen, asset.name, x, y + this.radius + 11, {align: "center", size: 10});
  }

  drawChoice(pen, asset) {
    const [x, y] = this.places[asset.index];
    pen.beginPath();
    pen.arc(x, y, this.radius + 3, 0, 2 * Math.PI);
    Object.assign(pen, {strokeStyle: INK, lineWidth: 2});
    pen.stroke();
    write(pen, asset.name, x, y + this.radius + 11, {align: "center", size: 10, colour: INK, weight: 700, halo: SEA});
  }

  drawBoats(pen, t) {
    const {boats} = this.story, gap = Math.min(26, (this.height - 40) / boats.length);
    for (const [i, boat] of boats.entries()) {
      const {asset, near = asset, out} = this.story.voyage(boat, t);
      if (out === undefined) continue;
      const berth = [SHORE + 11, this.height / 2 + (i - (boats.length - 1) / 2) * gap];
      const site = this.places[near?.index] ?? [this.width / 2, this.height / 2];
      const [x, y] = between(berth, [site[0] + this.radius + 6, site[1] - this.radius - 2], out);
      const hull = [[-9, 0], [-4, 0], [-4, -5], [2, -5], [3, 0], [10, 0], [6, 5], [-7, 5], [-9, 0]];
      line(pen, hull.map(([dx, dy]) => [x + dx, y + dy]), "#fff", 2);
      pen.fillStyle = "#17456b";
      pen.fill();
      const align = x > this.width - 50 ? "right" : "center";
      if (out > 0 && boats.length <= 12) write(pen, boat.name, x, y - 12, {align, size: 10, weight: 600, colour: "#17456b", halo: SEA});
    }
  }
}
