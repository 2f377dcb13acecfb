// The live page. Each text field holds its number; a slider is only a way of typing in it.

const byId = id => document.getElementById(id);
const fields = [...document.querySelectorAll(".field")].map(box => ({
  box,
  input: box.querySelector("[type=text]"),
  slider: box.querySelector("[type=range]"),
  problem: box.querySelector(".problem"),
}));
const downloads = [...document.querySelectorAll("[data-file]")];

let study = new AbortController(); // of the run under way
let timer;
let lastEdited;

const isChanged = ({input}) => input.value.trim() !== input.defaultValue;
const changes = () => new URLSearchParams(fields.filter(isChanged).map(({input}) => [input.name, input.value]));
const count = n => `${n.toLocaleString("en-GB")} replication${n === 1 ? "" : "s"}`;

// The states are waiting, refining, done and failed.
function setState(state, text) {
  byId("study").dataset.state = state;
  byId("status").textContent = text;
}

function setValue(field, text) {
  const {input, slider} = field, number = Number(text);
  if (input.value !== text) input.value = text;
  if (slider && text.trim() && Number.isFinite(number)) slider.value = number;
  field.box.classList.toggle("changed", isChanged(field));
}

// rerun drops the run under way at once, and starts another when the user has paused.
function rerun(pause) {
  study.abort();
  clearTimeout(timer);
  setState("waiting", "Simulating…");
  byId("progress").removeAttribute("value");
  byId("reset").disabled = !fields.some(isChanged);
  timer = setTimeout(run, pause);
}

async function post(route, signal) {
  const response = await fetch(route, {method: "POST", body: changes(), signal});
  if (!response.ok) throw new Error(await response.text());
  return response;
}

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const whole = (rest + chunk.value).split("\n");
    rest = whole.pop();
    yield* whole;
  }
}

const explain = error => error instanceof TypeError ? "There is no answer. Is fulmar serve still running?" : error.message;

async function run() {
  const {signal} = study = new AbortController();
  history.replaceState(null, "", `#${changes()}`);
  try {
    let replications;
    for await (const line of lines(await post("run", signal))) {
      if (signal.aborted) return;
      const update = JSON.parse(line);
      showProblems(update.problems ?? []);
      if (update.html) showEstimate(update);
      replications = update.replications ?? replications;
      if (update.final) setState("done", `From ${count(replications)}. ${update.note ?? ""}`);
    }
  } catch (error) {
    if (!signal.aborted) setState("failed", explain(error));
  }
}

function showEstimate({html, replications, of}) {
  const figures = () => document.querySelector(".figures"), open = figures()?.open;
  byId("results").innerHTML = html; // the server has escaped every name
  figures().open = open;
  Object.assign(byId("progress"), {max: of, value: replications});
  setState("refining", replications < of ? `A first estimate, from ${replications} of ${count(of)}. Refining…` : `From ${count(of)}. Comparing with the original…`);
}

// A problem that names no field is put down to the last change.
function showProblems(problems) {
  const suspect = lastEdited && isChanged(lastEdited) ? lastEdited : fields.find(isChanged);
  for (const field of fields) {
    const own = problems.filter(({path}) => path ? path === field.input.name : field === suspect);
    field.problem.textContent = own.map(({message}) => message).join("\n");
    field.input.setAttribute("aria-invalid", own.length > 0);
    if (own.length) field.box.closest("details")?.setAttribute("open", "");
  }
  for (const button of downloads) button.disabled = problems.some(({path}) => path);
  if (problems.length) setState("failed", `Not run. ${[problems[0].path, problems[0].message].filter(Boolean).join(": ")}`);
}

async function download(button) {
  const {file} = button.dataset, label = button.textContent;
  Object.assign(button, {disabled: true, textContent: "Preparing…"});
  try {
    const href = URL.createObjectURL(await (await post(file)).blob());
    Object.assign(document.createElement("a"), {href, download: file}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    byId("status").textContent = explain(error);
  }
  Object.assign(button, {disabled: false, textContent: label});
}

function filter(words) {
  const plain = text => text.toLowerCase().replace(/[._-]/g, " "), wanted = plain(words).split(" ");
  for (const {box, input} of fields) box.hidden = byId("more").contains(box) && !wanted.every(word => plain(input.name).includes(word));
  for (const group of byId("more").querySelectorAll("fieldset")) group.hidden = !group.querySelector(".field:not([hidden])");
}

// The address keeps the changes, so that a reload or a bookmark does too.
function restore(kept) {
  for (const field of fields) setValue(field, kept.get(field.input.name) ?? field.input.defaultValue);
  rerun(0);
}

for (const field of fields) {
  field.box.addEventListener("input", ({target}) => {
    lastEdited = field;
    setValue(field, target.value);
    rerun(target === field.slider ? 60 : 250);
  });
}
for (const button of downloads) button.addEventListener("click", () => download(button));
byId("numbers").addEventListener("submit", event => event.preventDefault());
byId("filter")?.addEventListener("input", ({target}) => filter(target.value));
byId("reset").addEventListener("click", () => restore(new URLSearchParams()));
const restoreFromAddress = () => restore(new URLSearchParams(location.hash.slice(1)));
addEventListener("hashchange", restoreFromAddress);
restoreFromAddress();
