// The list of targets.

import { STATES, ask, dot, duration, el, fill, link, number, repeat, sparkline } from "./parts.js";

/** Builds the view, and returns the function that points it at a search. */
export function showFleet(main) {
  const notices = el("div");
  const tiles = el("nav.tiles");
  const search = el("input", { type: "search", placeholder: "Search by name or address", ariaLabel: "Search" });
  const pager = el("span.pager");
  const rows = el("tbody");
  const heads = el("tr",
    el("th", "Target"), el("th.wide", "Address"), el("th.trend", "Poll time"), el("th.number.last", "Last"),
    ["Polls", "Timeouts", "Traps"].map((name) => el("th.number.count.wide", name)));
  main.replaceChildren(notices, tiles,
    el("section.card", el("div.bar", search, pager), el("table.fleet", el("thead", heads), rows)));

  return ({ q = "", state = "", page = "" }, signal) => {
    if (document.activeElement !== search) search.value = q;
    search.oninput = () => location.replace(link({ q: search.value, state }));
    repeat(signal, 2000, async () => {
      const fleet = await ask("fleet", { q, state, page }, signal);
      fill(notices, fleet.notices.map(notice));
      fill(tiles, stateTiles(fleet, q, state));
      fill(pager, pages(fleet, q, state));
      fill(rows, fleet.targets.map(row), !fleet.found && el("tr", el("td.empty", { colSpan: 3 }, "No target matches.")));
    });
  };
}

function notice({ level, title, items, more }) {
  return el(`div.notice.${level}`, el("strong", title),
    el("ul.mono", items.map((item) => el("li", item)), more > 0 && el("li", `and ${number(more)} more`)));
}

function stateTiles({ counts, subscribers }, q, chosen) {
  const tile = (state, label, count) =>
    el(`a.tile${state === chosen ? ".chosen" : ""}${state === "down" && count ? ".alarm" : ""}`,
      { href: link({ q, state }) }, el("b", number(count)), el("span", state && dot(state), label));
  return [
    tile("", "Targets", counts.up + counts.down + counts.unknown),
    ...Object.entries(STATES).map(([state, label]) => tile(state, label, counts[state])),
    subscribers !== undefined && el("div.tile.wide", el("b", number(subscribers)), el("span", "Subscriptions")),
  ];
}

function pages({ found, page, pages }, q, state) {
  const step = (to, text, ariaLabel) =>
    to < 1 || to > pages ? el("span.button.off", text) : el("a.button", { href: link({ q, state, page: to }), ariaLabel }, text);
  return pages === 1
    ? `${number(found)} shown`
    : [step(page - 1, "‹", "Previous page"), `${page} of ${number(pages)}`, step(page + 1, "›", "Next page")];
}

function row(target) {
  return el("tr",
    el("td", el("a.name", { href: link({ target: target.name }) }, dot(target.state), target.name),
      target.owner && el("span.tag", target.owner),
      target.openUndo && el("span.tag.bad", "open undo"),
      target.pendingCommit && el("span.tag.warn", "pending commit")),
    el("td.wide.mono.quiet", target.address),
    target.error
      ? el("td.error", { colSpan: 2, title: target.error }, target.error)
      : [el("td", sparkline(target.pollMicros)), el("td.number", duration(target.pollMicros?.at(-1)))],
    [target.polls, target.timeouts, target.traps].map((count) =>
      el(`td.number.wide${count ? "" : ".quiet"}`, number(count))));
}
