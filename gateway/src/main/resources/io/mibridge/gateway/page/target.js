// One target.

import { pathBrowser } from "./browser.js";
import { STATES, ask, dot, duration, el, fill, number, repeat, sparkline, time } from "./parts.js";

/** Builds the view, and returns the function that points its browser at a path. */
export function showTarget(main, name, gateway, signal) {
  const title = el("div.title");
  const facts = el("div.cards");
  const events = el("div.events");
  const browser = pathBrowser(name, gateway);
  main.replaceChildren(title, facts, el("div.split", browser.node, events));

  // Finding the profile may ask the device, so it is done once.
  let profile;
  let asking;
  repeat(signal, 2000, async (first) => {
    const target = await ask("target", { name }, signal);
    if (target.status && !profile && !asking && (first || target.state === "up")) {
      asking = ask("profile", { name }, signal).then((answer) => (profile = answer.profile), () => {})
        .finally(() => (asking = undefined));
      await Promise.race([asking, new Promise((resume) => setTimeout(resume, 200))]);
    }
    fill(title, heading(target));
    fill(facts, target.status ? factCards(target, profile) : []);
    fill(events, eventCards(target));
  });
  return browser.go;
}

function heading(target) {
  return [
    el("h1", el("a.quiet", { href: "#" }, "Targets"), el("span.quiet", " / "), target.name),
    target.status && el("span.tag", dot(target.state), STATES[target.state]),
    target.error && el("p.notice.bad", target.error),
    target.openUndo && el("p.notice.bad", `A failed Set is still to be undone: ${target.openUndo}`),
    target.pendingCommit && el("p.notice.warn", `A commit awaits confirmation: ${target.pendingCommit}`),
  ];
}

function card(title, ...content) {
  return el("section.card", el("h2", title), ...content);
}

function pairs(entries) {
  return el("dl", entries.flatMap(([name, value]) => [el("dt", name), el("dd", value ?? "–")]));
}

function words(leaf) {
  return leaf[0].toUpperCase() + leaf.slice(1).replaceAll("-", " ");
}

function factCards({ address, settings, status, pollMicros }, profile) {
  const sorted = pollMicros.toSorted((a, b) => a - b);
  const dropped = Object.entries(status.dropped).map(([why, count]) => [`dropped:-${why}`, count]);
  const usual = ["requests", "timeouts", "polls", "traps"];
  const counts = [...Object.entries(status.counters), ...dropped].filter(([leaf, count]) => +count || usual.includes(leaf));
  return [
    card("Device", pairs([
      ["Address", address],
      ["Profile", profile],
      ["SNMP", `${settings.version}, ${settings.writable ? "writable" : "read-only"}`],
      ["Timeout", `${duration(settings.timeoutMillis * 1000)} × ${settings.retries + 1}`],
      ["Reconciled every", duration(settings.reconcileMillis * 1000)],
    ])),
    card("Poll time", sorted.length
      ? [sparkline(pollMicros), pairs([
        ["Last", duration(pollMicros.at(-1))],
        ["Median", duration(sorted[sorted.length >> 1])],
        ["Slowest", duration(sorted.at(-1))],
      ])]
      : el("p.empty", "Nothing is polled until someone subscribes.")),
    card("Learned limits", pairs(Object.entries(status.limits).map(([leaf, value]) =>
      [words(leaf), leaf.includes("round-trip") ? duration(value / 1000) : value]))),
    card("Counts", pairs(counts.map(([leaf, count]) => [words(leaf), number(count)]))),
  ];
}

function eventCards({ subscriptions, subscriptionCount, recentTraps, sets, errors }) {
  const list = (title, items, show) => items && card(title, items.length
    ? el("ul.log", items.map((item) => el("li", time(item.time), el("div", show(item)))))
    : el("p.empty", "None."));
  const details = (lines) => lines.map((line) => el("div.mono.quiet", line));
  return [
    list(subscriptionCount ? `Subscriptions (${number(subscriptionCount)})` : "Subscriptions", subscriptions, (open) => [
      open.user, el("span.tag", open.mode), open.allTargets && el("span.tag", "all targets"),
      ...details(open.more ? [...open.paths, `and ${open.more} more`] : open.paths),
    ]),
    list("Recent traps", recentTraps, (trap) => [trap.name, ...details(trap.values)]),
    list("Recent Sets", sets, (set) => [
      set.user, el(`span.tag.${set.outcome === "OK" ? "good" : "bad"}`, set.outcome), ...details([set.what]),
    ]),
    list("Recent errors", errors, (error) => el(error.recovery ? "span" : "span.error", error.text)),
  ];
}
