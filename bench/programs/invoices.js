"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}
const choose = (list) => list[random(list.length)];

const source = `<h1>Invoice {number} for {customer|upper|escape}</h1>
{#parcels}<h2>By {carrier}</h2>
{#items}<p>{number}: {count} x {product|escape} at {price|money} {currency}</p>
{/items}{/parcels}<b>{total|money} {currency|upper}</b>`;
const filters = {
  upper: (text) => text.toUpperCase(),
  escape: (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
  money: (cents) => (cents / 100).toFixed(2),
};
const customers = ["Smith & Sons", "Ada Byron", "The <Corner> Shop", "Okafor Ltd"];
const products = ["nuts & bolts", "hinge", "pipe <20 mm>", "paint", "ladder", "work gloves"];
const carriers = ["post", "courier", "freight"], currencies = ["eur", "usd", "gbp"];
let at = 0, total, scopes, page;

function several(most, make) {
  const list = [];
  for (let wanted = random(most) + 1; wanted > 0; wanted--) list.push(make());
  return list;
}

function newItem() {
  const count = random(9) + 1, price = random(5000) + 50;
  total += count * price;
  return { count, price, product: choose(products) };
}

const newParcel = () => ({ carrier: choose(carriers), items: several(5, newItem) });

function newInvoice(number) {
  total = 0;
  return { number, customer: choose(customers), currency: choose(currencies),
    parcels: several(3, newParcel), total };
}

function lookup(name) {
  for (let i = scopes.length - 1; ; i--) if (name in scopes[i]) return scopes[i][name];
}

function render(nodes) {
  for (const node of nodes) node.show(node);
}

function showText({ text }) {
  page += text;
}

function showField({ name, chain }) {
  let value = lookup(name);
  for (const filter of chain) value = filters[filter](value);
  page += value;
}

function showSection({ name, body }) {
  for (const record of lookup(name)) {
    scopes.push(record);
    render(body);
    scopes.pop();
  }
}

function upTo(character) {
  const end = source.indexOf(character, at), part = source.slice(at, end < 0 ? undefined : end);
  at += part.length + 1;
  return part;
}

function parse() {
  const nodes = [];
  for (;;) {
    nodes.push({ show: showText, text: upTo("{") });
    if (at >= source.length) return nodes;
    const tag = upTo("}"), [name, ...chain] = tag.split("|");
    if (tag[0] === "/") return nodes;
    if (tag[0] === "#") nodes.push({ show: showSection, name: tag.slice(1), body: parse() });
    else nodes.push({ show: showField, name, chain });
  }
}

const template = parse();
let written = 0;
for (let number = 1; number <= size; number++) {
  scopes = [newInvoice(number)];
  page = "";
  render(template);
  written += page.length;
  if (number % 5000 === 1) console.log(page);
}
console.log(`${written} characters`);
