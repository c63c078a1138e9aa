"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const columns = "ABCDEFGH", rows = 60, sheet = new Map();
let version = 0, source, at;

const operators = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  SUM: (a, b) => a + b,
  MAX: Math.max,
};

const nameOf = (column, row) => columns[column] + row;
const nearby = (row) => nameOf(random(8), row - 1 - random(3));

function invent(row) {
  switch (row <= 3 ? 0 : random(5)) {
    case 0: return String(random(1000));
    case 1: return `(${nearby(row)}+${nearby(row)})/2`;
    case 2: return `${nearby(row)}*0.75-${nearby(row)}/4+100`;
    case 3: return `SUM(A${row - 2}:D${row - 1})/8`;
    default: return `MAX(E${row - 1}:H${row - 1})-${random(50)}`;
  }
}

function span(characters) {
  const start = at;
  while (at < source.length && characters.includes(source[at])) at++;
  return source.slice(start, at);
}

function corner() {
  const column = columns.indexOf(source[at + 1]);
  at += 2;
  return [column, Number(span("0123456789"))];
}

function factor() {
  if (source[at] === "(") {
    at++;
    const inner = expression();
    at++;
    return inner;
  }
  const word = span("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (word === "") return { kind: "number", value: Number(span("0123456789.")) };
  if (source[at] !== "(") return { kind: "cell", name: word + span("0123456789") };
  const [left, top] = corner(), [right, bottom] = corner();
  at++;
  return { kind: "range", apply: operators[word], left, top, right, bottom };
}

function chain(operand, symbols) {
  let node = operand();
  while (at < source.length && symbols.includes(source[at]))
    node = { kind: "binary", apply: operators[source[at++]], left: node, right: operand() };
  return node;
}

const term = () => chain(factor, "*/");
const expression = () => chain(term, "+-");

function change(column, row) {
  source = invent(row);
  at = 0;
  sheet.set(nameOf(column, row), { formula: expression(), value: 0, version: -1 });
  version++;
}

function valueOf(name) {
  const cell = sheet.get(name);
  if (cell.version !== version) {
    cell.value = evaluate(cell.formula);
    cell.version = version;
  }
  return cell.value;
}

function evaluate(node) {
  if (node.kind === "number") return node.value;
  if (node.kind === "cell") return valueOf(node.name);
  if (node.kind === "binary") return node.apply(evaluate(node.left), evaluate(node.right));
  let result = 0;
  for (let row = node.top; row <= node.bottom; row++)
    for (let column = node.left; column <= node.right; column++)
      result = node.apply(result, valueOf(nameOf(column, row)));
  return result;
}

for (let row = 1; row <= rows; row++)
  for (let column = 0; column < 8; column++) change(column, row);
let total = 0;
for (let i = 0; i < size; i++) {
  change(random(8), random(rows) + 1);
  total += valueOf(nameOf(random(8), rows));
}
console.log(total.toFixed(4));
