"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const patterns = ["(GET|HEAD) /[a-z]+\\.html", " (404|50[0-9]) ", "[0-9]+\\.[0-9]+\\.0\\.1?7 ",
  "t(a|u|r)*le.*png", "P(OS|U)T .* 200 [0-9][0-9]?ms"];
const methods = ["GET", "GET", "GET", "HEAD", "POST", "PUT"];
const paths = ["index.html", "turtle.png", "shop/cart", "guide.html", "img/tale-2.png",
  "api/v1/orders"];
const statuses = [200, 200, 200, 200, 301, 404, 500, 503];

let pattern, at;

function atom() {
  const c = pattern[at++];
  if (c === "(") {
    const inner = alternatives();
    at++;
    return inner;
  }
  if (c === "[") {
    at += 4;
    return ["range", pattern.charCodeAt(at - 4), pattern.charCodeAt(at - 2)];
  }
  if (c === ".") return ["range", 0, 0xffff];
  const code = (c === "\\" ? pattern[at++] : c).charCodeAt(0);
  return ["range", code, code];
}

function sequence() {
  let tree = atom();
  if (["*", "+", "?"].includes(pattern[at])) tree = [pattern[at++], tree];
  return [undefined, "|", ")"].includes(pattern[at]) ? tree : ["then", tree, sequence()];
}

function alternatives() {
  const tree = sequence();
  return pattern[at] === "|" ? [pattern[at++], tree, alternatives()] : tree;
}

function newState(kind, next = null, other = null, low = 0, high = 0) {
  return { kind, next, other, low, high, seen: -1 };
}

function compile([operator, first, second], next) {
  if (operator === "range") return newState("range", next, null, first, second);
  if (operator === "then") return compile(first, compile(second, next));
  if (operator === "|") return newState("fork", compile(first, next), compile(second, next));
  if (operator === "?") return newState("fork", compile(first, next), next);
  const loop = newState("fork", null, next);
  loop.next = compile(first, loop);
  return operator === "*" ? loop : loop.next;
}

let clock = 0;

function reach(reached, state) {
  if (state.seen === clock) return;
  state.seen = clock;
  if (state.kind === "fork") {
    reach(reached, state.next);
    reach(reached, state.other);
  } else {
    reached.push(state);
  }
}

function matches(start, line) {
  let reached = [];
  clock++;
  for (let position = 0; position <= line.length; position++) {
    reach(reached, start);
    const active = reached, code = position < line.length ? line.charCodeAt(position) : -1;
    reached = [];
    clock++;
    for (const state of active) {
      if (state.kind === "accept") return true;
      if (code >= state.low && code <= state.high) reach(reached, state.next);
    }
  }
  return false;
}

const choose = (list) => list[random(list.length)];

const searches = patterns.map((text) => {
  pattern = text;
  at = 0;
  return { text, start: compile(alternatives(), newState("accept")), count: 0 };
});
for (let i = 0; i < size; i++) {
  const address = [10, random(256), random(3), random(32)].join(".");
  const line =
    `${address} ${choose(methods)} /${choose(paths)} ${choose(statuses)} ${random(400)}ms`;
  for (const search of searches) if (matches(search.start, line)) search.count++;
}
for (const { text, count } of searches) console.log(`${count} ${text}`);
