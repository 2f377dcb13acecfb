// The panels that explain stops: the list of the longest, and the story of one.

// origin names what brought a stop about: the event with which it began.
function origin(story, stop) {
  if (story.causeAt(stop.asset, stop.from) === "grid") return "outage nearer the grid";
  const first = story.events(stop.asset, stop.from, stop.from).findLast(event => !["done", "drop", "alarm", "abort", "port call", "extend"].includes(event.event));
  return first ? subject(first) : stop.from === 0 ? "since the warm-up" : "stopped";
}

// bar draws [cause, minutes] pairs end to end, where `whole` minutes would fill the width.
function bar(causes, whole) {
  return element("span", "rp-bar", ...causes.map(([cause, minutes]) => {
    const piece = element("span", "");
    Object.assign(piece.style, {width: `${100 * minutes / whole}%`, background: CAUSES[cause].colour});
    return piece;
  }));
}

class StopPanels {
  // `visit` is called with a stop that the reader asks to see.
  constructor(find, story, visit) {
    Object.assign(this, {find, story, longest: story.longestStops(8)});
    this.buttons = this.longest.map(stop => {
      const button = element("button", "",
        element("span", "", element("b", "", stop.asset.name), ` ${origin(story, stop)} `, element("span", "rp-quiet rp-date", dateText(story, stop.from))),
        element("b", "", spanText(stop.to - stop.from)),
        bar(story.causes(stop), this.longest[0].to - this.longest[0].from));
      button.type = "button";
      button.onclick = () => visit(stop);
      return button;
    });
    const items = this.buttons.length ? this.buttons : ["Nothing stood still for as long as a minute."];
    find("longest").append(...items.map(item => element("li", "", item)));
    find("previous").onclick = () => visit(this.previous);
    find("next").onclick = () => visit(this.next);
  }

  // show tells of the asset's stop at time t, or else of its last one before.
  show(asset, t) {
    const {find, story} = this, i = asset.stops.findLastIndex(stop => stop.from <= t), stop = asset.stops[i];
    const current = stop && (t < stop.to || stop.to === story.end);
    this.previous = asset.stops[current ? i - 1 : i];
    this.next = asset.stops[i + 1];
    find("previous").disabled = !this.previous;
    find("next").disabled = !this.next;
    find("course").hidden = !stop;
    find("summary").replaceChildren(element("b", "", asset.name), this.summary(asset, stop, current, t));
    if (stop) drawCourse(find("course"), story, stop, t);
    else this.list(story.events(asset, 0, t).slice(-8), dateText);
    if (stop !== this.stop) this.explain(stop);
  }

  summary(asset, stop, current, t) {
    const {story} = this, {percent} = story.states[valueAt(asset.states, t)];
    const running = ` is running${percent < 100 ? ` at ${percent}% of its output` : ""}`;
    if (!stop) return `${running}, and has not yet stood still.`;
    const length = `${stop.to === story.end || stop.from === 0 ? "at least " : ""}${spanText(stop.to - stop.from)} (${origin(story, stop)})`;
    if (!current) return `${running}. Its last stop took ${length}.`;
    return ` stands still for ${length}. Now: ${CAUSES[story.causeAt(asset, t)].label.toLowerCase()}.`;
  }

  explain(stop) {
    const {find, story} = this;
    this.stop = stop;
    for (const [i, button] of this.buttons.entries()) button.setAttribute("aria-current", this.longest[i] === stop);
    find("causes").tBodies[0].replaceChildren(...(stop ? story.causes(stop) : []).map(([cause, minutes]) => {
      const whole = stop.to - stop.from, percent = Math.round(100 * minutes / whole);
      const cells = [[key(cause), CAUSES[cause].label], [spanText(minutes)], [`${percent || "<1"}%`], [bar([[cause, minutes]], whole)]];
      return element("tr", "", ...cells.map(cell => element("td", "", ...cell)));
    }));
    if (!stop) return;
    // Work that is taken up day after day is told once.
    const events = story.events(stop.asset, stop.from, stop.to).filter((event, i, all) => i === 0 || eventText(event) !== eventText(all[i - 1]));
    this.list(events, (_, time) => `${calendar(story, time).day}, ${calendar(story, time).time}`);
  }

  list(events, when) {
    const most = 12, rows = events.map(event => row(when(this.story, event.time), eventText(event)));
    if (rows.length > most) rows.splice(most / 2, rows.length - most + 1, row("…", `${rows.length - most + 1} more`));
    this.find("events").replaceChildren(...rows);
  }
}
