const TAB = "geodesign";
const UNSAVED = "geodesign-unsaved:";
const MOST_KEPT = 8;
const REPLY_TIMEOUT = 4700;
/** A question sent with an edit would hold up its redraw. */
const AFTER_REDRAW = 300;

function element(tag, className, textContent, onclick) {
  return Object.assign(document.createElement(tag), { className, textContent, onclick });
}

function read(storage, key) {
  try {
    return JSON.parse(storage.getItem(key));
  } catch {
    return null;
  }
}

/** Unsaved work of any tab, the newest first. */
function kept() {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(UNSAVED))
    .map((key) => ({ key, ...read(localStorage, key) }))
    .filter(({ copy }) => copy?.unsaved)
    .sort((a, b) => b.time - a.time);
}

function render({ model, el }) {
  const stop = new AbortController();
  const scope = model.get("scope");
  const key = UNSAVED + model.model_id + Math.random();
  const offer = element("div", "gd-banner");
  const alarm = Object.assign(element("div", "gd-banner gd-alarm"), { role: "alert" });
  el.classList.add("gd");
  el.append(offer, alarm);

  // The kernel answers every message. While it does not, the results may not be of the inputs.
  let timer = null;
  function ask(content) {
    timer ??= setTimeout(() => {
      alarm.textContent =
        "⚠ The calculation is busy or has stopped, so the results may be out of date." +
        (scope ? " If this stays, reload the page: your work is kept." : "");
    }, REPLY_TIMEOUT);
    try {
      model.send(content);
    } catch {
      // The kernel is gone, and the alarm will say so.
    }
  }
  let taken = null;
  model.on("msg:custom", () => {
    clearTimeout(timer);
    timer = null;
    alarm.textContent = "";
    // The old copy goes only once this page has one of its own.
    if (taken && localStorage.getItem(key)) localStorage.removeItem(taken);
  });
  for (const type of ["change", "pointerup"]) {
    const listener = ({ target }) => target.closest?.(".gd-app") && setTimeout(ask, AFTER_REDRAW, {});
    document.addEventListener(type, listener, { capture: true, signal: stop.signal });
  }

  model.on("change:copy", () => {
    const copy = model.get("copy");
    try {
      if (scope) sessionStorage.setItem(TAB, JSON.stringify({ scope, key, copy }));
      if (!Object.keys(copy.unsaved).length) return localStorage.removeItem(key);
      for (const old of kept().slice(MOST_KEPT)) localStorage.removeItem(old.key);
      localStorage.setItem(key, JSON.stringify({ time: Date.now(), copy }));
    } catch {
      offer.textContent = "⚠ This browser cannot keep a copy of your work: save it often.";
    }
  });

  function restore(found) {
    taken = found.key;
    offer.replaceChildren();
    ask({ restore: found.copy });
  }

  function offerNext() {
    const only = model.get("only");
    const found = kept().find((each) => each.key !== key && (!only || only in each.copy.unsaved));
    if (!found) return offer.replaceChildren();
    const names = Object.values(found.copy.unsaved).map((name) => name || "no name");
    const button = (text, act) => element("button", "jupyter-button widget-button", text, act);
    offer.replaceChildren(
      `Unsaved work from ${new Date(found.time).toLocaleString()}: ${names.join(", ")}.`,
      button("Recover", () => restore(found)),
      button("Discard", () => (localStorage.removeItem(found.key), offerNext())),
      button("Later", () => offer.replaceChildren()),
    );
  }

  const own = scope && read(sessionStorage, TAB);
  if (own?.scope === scope) restore(own);
  else offerNext();
  return () => (stop.abort(), clearTimeout(timer));
}

export default { render };
