"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const vocabulary =
  "the quick brown fox jumps over a lazy dog while seven Wizards box, and 42 turtles post letters."
    .split(" ");

function compose(words) {
  let text = "";
  for (; words > 0; words--) text += vocabulary[random(vocabulary.length)] + " ";
  return text;
}

function enqueue(queue, node) {
  let at = 0;
  while (at < queue.length && queue[at].weight <= node.weight) at++;
  queue.splice(at, 0, node);
}

function buildTree(text) {
  const counts = new Map(), queue = [];
  for (const symbol of text) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  for (const symbol of [...counts.keys()].sort())
    enqueue(queue, { symbol, weight: counts.get(symbol), left: null, right: null });
  while (queue.length > 1) {
    const left = queue.shift(), right = queue.shift();
    enqueue(queue, { symbol: null, weight: left.weight + right.weight, left, right });
  }
  return queue[0];
}

function assignCodes(codes, node, bits, length) {
  if (node.symbol !== null) {
    codes.set(node.symbol, { bits, length });
  } else {
    assignCodes(codes, node.left, bits << 1, length + 1);
    assignCodes(codes, node.right, (bits << 1) | 1, length + 1);
  }
}

function encode(text, codes) {
  const output = [];
  let pending = 0, filled = 0;
  for (const symbol of text) {
    const { bits, length } = codes.get(symbol);
    pending = (pending << length) | bits;
    filled += length;
    while (filled >= 8) {
      filled -= 8;
      output.push(pending >> filled);
      pending &= (1 << filled) - 1;
    }
  }
  output.push(pending << (8 - filled));
  return output;
}

function decode(input, tree, wanted) {
  let text = "", position = 0;
  while (text.length < wanted) {
    let node = tree;
    for (; node.symbol === null; position++)
      node = (input[position >> 3] >> (7 - (position & 7))) & 1 ? node.right : node.left;
    text += node.symbol;
  }
  return text;
}

let plain = 0, packed = 0, checksum = 0;
for (let i = 0; i < size; i++) {
  const message = compose(2000), tree = buildTree(message), codes = new Map();
  assignCodes(codes, tree, 0, 0);
  const bytes = encode(message, codes);
  if (decode(bytes, tree, message.length) !== message) throw new Error("the message changed");
  plain += message.length;
  packed += bytes.length;
  for (const byte of bytes) checksum = (byte ^ (checksum * 33)) & 0xffffff;
}
console.log(`${plain} characters in ${packed} bytes, checksum ${checksum}`);
