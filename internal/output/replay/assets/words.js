// How states, times and figures are put to the reader. Names reach the page only as text nodes.

// The colours are Okabe and Ito's, with two of Tol's. The letters tell them apart in grey too.
const CAUSES = {
  running: {label: "Running", colour: "#b9c7d3"},
  derated: {label: "Reduced output", colour: "#f0e442", letter: "R", dark: true},
  vessel: {label: "Waiting for a vessel", colour: "#d55e00", letter: "V"},
  weather: {label: "Waiting for weather", colour: "#0072b2", letter: "W"},
  shift: {label: "Waiting for a shift", colour: "#332288", letter: "S"},
  crew: {label: "Waiting for crew", colour: "#cc79a7", letter: "C", dark: true},
  part: {label: "Waiting for a part", colour: "#e69f00", letter: "P", dark: true},
  quay: {label: "Waiting for the quay", colour: "#882255", letter: "Q"},
  travel: {label: "Travel", colour: "#56b4e9", letter: "T", dark: true},
  work: {label: "Maintenance work", colour: "#009e73", letter: "M"},
  grid: {label: "Cut off from the grid", colour: "#000000", letter: "G"},
  other: {label: "Other stop", colour: "#6b6b6b", letter: "O"},
};

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function calendar(story, t) {
  const year = lastAt(story.years, t), start = story.years[year];
  const leap = story.years[year + 1] - start > 365 * DAY;
  const date = new Date(Date.UTC(leap ? 2000 : 2001, 0, 1, 0, t - start));
  return {year, day: `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`, time: date.toISOString().slice(11, 16)};
}

function dateText(story, t) {
  const {day, year} = calendar(story, t);
  return `${day}, year ${year}`;
}

const figure = (x, digits) => x.toLocaleString("en-GB", {maximumSignificantDigits: digits});

function spanText(minutes) {
  const [size, unit] = minutes >= 2 * DAY ? [DAY, "days"] : minutes >= HOUR ? [HOUR, "h"] : [1, "min"];
  return `${figure(minutes / size, minutes < 10 * size ? 2 : 3)} ${unit}`;
}

// scaledText gives four digits, in the largest of units that rise by thousands.
function scaledText(x, units) {
  const power = clamp(Math.floor(Math.log10(Math.abs(x)) / 3), 0, units.length - 1);
  return (x / 1000 ** power).toLocaleString("en-GB", {minimumSignificantDigits: x ? 4 : 1, maximumSignificantDigits: 4}) + units[power];
}

const subject = event => [event.component, event.detail].filter(Boolean).join(": ") || event.event;

function eventText(event) {
  switch (event.event) {
    case "call": return `${event.vessel} called` + (event.detail === "ordinary" ? "" : ` (${event.detail})`);
    case "hire": return `${event.vessel} comes on hire`;
    case "release": return `${event.vessel} goes off hire`;
    case "extend": return `${event.vessel} stays on past its charter`;
    case "port call": return `${event.vessel} leaves for a port call`;
    case "abort": return `Weather that was not forecast sends the team away (${subject(event)})`;
    case "hold": return `Weather holds up the tow (${subject(event)})`;
    case "start": return `Work starts (${subject(event)})`;
    case "done": return `Work done (${subject(event)})`;
    case "drop": return `Work dropped (${subject(event)})`;
  }
  const name = event.event.charAt(0).toUpperCase() + event.event.slice(1);
  return event.component || event.detail ? `${name} (${subject(event)})` : name;
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...children);
  return made;
}

const row = (heading, text) => element("li", "", element("span", "rp-quiet", heading), element("span", "", text));

function key(cause) {
  const {colour, letter = "", dark} = CAUSES[cause], made = element("span", "rp-key", letter);
  Object.assign(made.style, {background: colour, color: dark ? INK : "#fff"});
  made.setAttribute("aria-hidden", "true");
  return made;
}
