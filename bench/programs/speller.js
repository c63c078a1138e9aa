"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const syllables = "ta ne ri so lu ka mi po ve dra ston el ur gi wy".split(" ");

const choose = (list) => list[random(list.length)];
const newNode = () => ({ children: new Map(), count: 0 });

const root = newNode(), words = [];
while (words.length < 8000) {
  let word = "", node = root;
  for (let count = random(3) + 2; count > 0; count--) word += choose(syllables);
  for (const letter of word) {
    if (!node.children.has(letter)) node.children.set(letter, newNode());
    node = node.children.get(letter);
  }
  node.count++;
  words.push(word);
}

const slipsOfFingers = [
  null,
  (first, second) => second,
  (first, second) => first + first + second,
  (first, second) => choose("abcdefghijklmnopqrstuvwxyz") + second,
  (first, second) => second + first,
];

function mistype(word) {
  const slip = choose(slipsOfFingers);
  if (!slip) return word;
  const at = random(word.length - 1);
  return word.slice(0, at) + slip(word[at], word[at + 1]) + word.slice(at + 2);
}

let word, best, bestCount;

function search(node, at, prefix, slips) {
  if (at < word.length) {
    const child = node.children.get(word[at]);
    if (child) search(child, at + 1, prefix + word[at], slips);
  } else if (node.count > bestCount || (node.count === bestCount && prefix < best)) {
    best = prefix;
    bestCount = node.count;
  }
  if (slips === 0) return;
  if (at < word.length) search(node, at + 1, prefix, 0);
  const swapped = at + 1 < word.length && node.children.get(word[at + 1])?.children.get(word[at]);
  if (swapped) search(swapped, at + 2, prefix + word[at + 1] + word[at], 0);
  for (const [letter, child] of node.children) {
    search(child, at, prefix + letter, 0);
    if (at < word.length) search(child, at + 1, prefix + letter, 0);
  }
}

const tally = { right: 0, mended: 0, changed: 0, unknown: 0 };
for (let i = 0; i < size; i++) {
  const meant = choose(words);
  word = mistype(meant);
  best = "";
  bestCount = 0;
  for (let slips = 0; slips <= 1 && best === ""; slips++) search(root, 0, "", slips);
  if (best === "") tally.unknown++;
  else if (best !== meant) tally.changed++;
  else tally[word === meant ? "right" : "mended"]++;
}
console.log(`{ ${Object.entries(tally).map(([key, count]) => `"${key}": ${count}`).join(", ")} }`);
console.log(`${word} -> ${best}`);
