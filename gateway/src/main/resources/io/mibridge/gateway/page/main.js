// Shows the view that the address names: the fleet, or #target=NAME.

import { showFleet } from "./fleet.js";
import { ask, el, fill } from "./parts.js";
import { showTarget } from "./target.js";

const gateway = await ask("gateway", {});
const host = gateway.host ?? location.hostname;
gateway.address = `${/^[^[].*:|^:/.test(host) ? `[${host}]` : host}:${gateway.port}`;
fill(
  document.getElementById("about"),
  el("span.wide", gateway.version),
  el("span.wide", `gNMI ${gateway.address}`),
  gateway.user && el("span", gateway.user),
);

let view;

function route() {
  const parameters = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (!view || view.target !== parameters.target) {
    view?.leaving.abort();
    const leaving = new AbortController();
    const main = document.querySelector("main");
    const go = parameters.target ? showTarget(main, parameters.target, gateway, leaving.signal) : showFleet(main);
    view = { target: parameters.target, leaving, go };
    document.title = parameters.target ? `${parameters.target} · mibridge` : "mibridge";
    scrollTo(0, 0);
  }
  view.step?.abort();
  view.step = new AbortController();
  view.go(parameters, AbortSignal.any([view.leaving.signal, view.step.signal]));
}

addEventListener("hashchange", route);
route();
