// The path browser: what lies below a path, its live values, and the command that streams them.

import { ask, el, fill, link, number, repeat } from "./parts.js";

const ORIGINS = ["openconfig", "mib", "mibridge"];

export function pathBrowser(target, gateway) {
  const tabs = el("nav.tabs");
  const input = el("input.mono", { ariaLabel: "Path", spellcheck: false, autocapitalize: "off" });
  const live = el("input", { type: "checkbox", checked: true });
  const crumbs = el("nav.crumbs.mono");
  const children = el("nav.chips.mono");
  const values = el("div.values");
  const command = el("code");
  const copy = el("button.button", { onclick: () => copyText(command, copy) }, "Copy");
  const node = el("section.card.browser",
    el("div.bar", el("h2", "Paths"), tabs, el("label", live, "Live")),
    input, crumbs, children, values, el("div.command", command, copy));

  function go({ origin = ORIGINS[0], path = "/" }, signal) {
    const to = (other) => ({ href: link({ target, origin, path: other }) });
    fill(tabs, ORIGINS.map((name) => el(name === origin ? "a.chosen" : "a", { href: link({ target, origin: name }) }, name)));
    input.value = path;
    input.onchange = () => (location.hash = to(input.value.trim()).href);
    command.textContent = gnmic(gateway, target, origin === ORIGINS[0] ? path : `${origin}:${path}`);
    copy.textContent = "Copy";
    children.replaceChildren();
    values.replaceChildren(el("p.empty", "Reading…"));
    let before = new Map();
    repeat(signal, 3000, async (first) => {
      if (!first && !live.checked) return;
      const found = await ask("path", { name: target, origin, path }, signal);
      const elements = found.elements ?? [];
      const upTo = (count) => elements.slice(0, count).map((element) => `/${element}`).join("");
      fill(crumbs, elements.length > 0 && el("a", to(""), origin),
        elements.flatMap((element, i) => [" / ", el("a", to(upTo(i + 1)), element)]));
      fill(children, (found.children ?? []).map((child) => el("a", to(`${upTo(elements.length)}/${child}`), child)));
      const now = new Map();
      fill(values, found.entries?.flatMap(containers).map((one) => group(one, to, before, now)), remark(found));
      before = now;
    });
  }
  return { node, go };
}

/** An entry's leaves by the container that holds them, each container before those inside it. */
function containers({ path, leaves }) {
  const byPath = new Map();
  for (const [below, value] of leaves) {
    const names = below.split("/");
    const leaf = names.pop();
    const container = [path, ...names].join("/");
    byPath.set(container, [...(byPath.get(container) ?? []), [leaf, value]]);
  }
  return [...byPath.keys()].sort().map((container) => ({ path: container, leaves: byPath.get(container) }));
}

function group({ path, leaves }, to, before, now) {
  return el("div.entry", el("a.mono", to(path), path), el("dl.mono", leaves.flatMap(([leaf, value]) => {
    const key = `${path}/${leaf}`;
    now.set(key, value);
    return [el("dt", leaf), el(before.has(key) && before.get(key) !== value ? "dd.changed" : "dd", value)];
  })));
}

function remark({ error, leaves, entries, cut }) {
  if (error) return el("p.notice.bad", error);
  if (leaves) return el("p.empty", `${number(leaves)} kinds of leaf lie below. Go deeper to read values.`);
  if (!entries) return el("p.empty", "Choose a branch, or type a path.");
  if (cut) return el("p.empty", "There may be more. Name a key, or go deeper.");
  return !entries.length && el("p.empty", "The device has no values here.");
}

function gnmic({ address, tls, user }, target, path) {
  const quote = (word) => (/^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return [
    `gnmic -a ${quote(address)}`,
    tls ? "--tls-ca ca.crt" : "--insecure",
    user && `-u ${quote(user)} -p "$GNMI_PASSWORD"`,
    `subscribe --target ${quote(target)} --path ${quote(path)}`,
  ].filter(Boolean).join(" ");
}

async function copyText(source, button) {
  getSelection().selectAllChildren(source);
  // Browsers offer the clipboard only to pages on localhost or HTTPS.
  const copied = await navigator.clipboard?.writeText(source.textContent).then(() => true, () => false);
  button.textContent = copied || document.execCommand("copy") ? "Copied" : "Selected";
}
