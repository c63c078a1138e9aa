"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

// JSON.parse and JSON.stringify are left alone, since they would measure C++.
const products = ["lamp", '12" tank', "filter", "kale", "heat\\mat", "pellets"];
const customers = ["Ada", "Brian", "Chen", "Dara", "Emeka"];
const escapes = { '"': '\\"', "\\": "\\\\", "\n": "\\n" };
const choose = (list) => list[random(list.length)];

function newOrder(id) {
  const items = [];
  for (let count = random(4) + 1; count > 0; count--)
    items.push({ product: choose(products), count: random(9) + 1, price: random(4000) / 4 });
  const customer = choose(customers), paid = random(4) > 0;
  return { id, customer, paid, note: choose([null, "ring twice\nthen wait"]), items };
}

function write(value) {
  if (typeof value === "string") return `"${value.replace(/["\\\n]/g, (c) => escapes[c])}"`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(write).join(", ")}]`;
  return `{${Object.keys(value).map((key) => `${write(key)}: ${write(value[key])}`).join(", ")}}`;
}

let text, at;

function peek() {
  while (text[at] === " ") at++;
  return text[at];
}

function more(closer) {
  const c = peek();
  if (c === "," || c === closer) at++;
  return c !== closer;
}

function readString() {
  let result = "";
  for (let c; (c = text[at++]) !== '"'; )
    result += c === "\\" && (c = text[at++]) === "n" ? "\n" : c;
  return result;
}

function readValue() {
  const c = peek(), start = at++;
  if (c === '"') return readString();
  if (c === "[") {
    const list = [];
    while (more("]")) list.push(readValue());
    return list;
  }
  if (c === "{") {
    const object = {};
    while (more("}")) {
      const key = readValue();
      if (peek() !== ":") throw new Error("expected a colon");
      at++;
      object[key] = readValue();
    }
    return object;
  }
  if (c === "t" || c === "f" || c === "n") {
    at += c === "f" ? 4 : 3;
    return c === "n" ? null : c === "t";
  }
  while ("0123456789.eE+-".includes(text[at])) at++;
  return Number(text.slice(start, at));
}

const spent = new Map();
let characters = 0;
for (let i = 0; i < size; i++) {
  text = write(Array.from({ length: 50 }, (_, id) => newOrder(id)));
  at = 0;
  characters += text.length;
  for (const { customer, paid, items } of readValue()) {
    if (!paid) continue;
    for (const { count, price } of items)
      spent.set(customer, (spent.get(customer) ?? 0) + count * price);
  }
}
console.log(text.slice(0, 200));
for (const name of [...spent.keys()].sort()) console.log(`${name} ${spent.get(name).toFixed(2)}`);
console.log(String(characters));
