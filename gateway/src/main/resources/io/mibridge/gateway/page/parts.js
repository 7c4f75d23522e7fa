// Pieces that every view uses. Text only ever enters the page as text nodes.

/** An element from "tag.class.class", optional properties, and children. */
export function el(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  if (children[0]?.constructor === Object) Object.assign(node, children.shift());
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

/** Replaces a node's children, unless that changes nothing or would spoil a selection or a click. */
export function fill(node, ...children) {
  const next = el("div", ...children);
  const selection = getSelection();
  const selecting = !selection.isCollapsed && node.contains(selection.anchorNode);
  if (selecting || node.querySelector("a:active") || next.innerHTML === node.innerHTML) return;
  const focused = node.contains(document.activeElement) && document.activeElement.href;
  node.replaceChildren(...next.childNodes);
  [...node.querySelectorAll("a")].find((a) => a.href === focused)?.focus({ preventScroll: true });
}

export function link(parameters) {
  return "#" + new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
}

export async function ask(what, parameters, signal) {
  // Built from the origin, since fetch refuses an address that holds a login.
  const url = new URL(`api/${what}`, location.origin + location.pathname);
  url.search = new URLSearchParams(parameters);
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Runs a step now and then again, while the page is looked at. A slow step runs less often. */
export async function repeat(signal, millis, step) {
  const trouble = document.getElementById("trouble");
  for (let first = true; !signal.aborted; first = false) {
    const start = performance.now();
    try {
      if (first || !document.hidden) await step(first);
      trouble.hidden = true;
    } catch (failure) {
      if (signal.aborted) return;
      const silent = failure instanceof TypeError;
      trouble.textContent = silent ? "The gateway does not answer. This is what it last said." : failure.message;
      trouble.hidden = false;
    }
    const pause = Math.max(millis, 5 * (performance.now() - start));
    await new Promise((resume) => setTimeout(resume, pause));
  }
}

export function number(value) {
  return value === undefined ? "" : Number(value).toLocaleString("en");
}

export function duration(micros) {
  if (micros === undefined) return "";
  const millis = micros / 1000;
  return millis < 1000 ? `${+millis.toFixed(millis < 10 ? 1 : 0)} ms` : `${+(millis / 1000).toFixed(1)} s`;
}

export function time(millis) {
  const date = new Date(millis);
  const today = date.toDateString() === new Date().toDateString();
  const text = today ? date.toLocaleTimeString("en-GB") : date.toLocaleString("sv");
  return el("time", { title: date.toISOString() }, text);
}

export const STATES = { up: "Reachable", down: "Unreachable", unknown: "Not asked yet" };

export function dot(state) {
  return el(`span.dot.${state}`, { title: STATES[state], role: "img", ariaLabel: STATES[state] });
}

/** Poll times from zero to their peak, oldest first. */
export function sparkline(micros = []) {
  const shape = (tag, attributes) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return node;
  };
  const svg = shape("svg", { class: "spark", viewBox: "0 0 31 20", preserveAspectRatio: "none", "aria-hidden": true });
  if (micros.length > 1) {
    const peak = Math.max(1, ...micros);
    const step = 31 / (micros.length - 1);
    const points = micros.map((value, i) => `${(i * step).toFixed(1)},${(19 - (17 * value) / peak).toFixed(1)}`).join(" ");
    svg.append(shape("polygon", { points: `0,20 ${points} 31,20` }), shape("polyline", { points }));
  }
  return svg;
}
