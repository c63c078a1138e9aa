"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

function order(player, { player: other }) {
  if (player === other) return 0;
  return other.score - player.score || (player.name < other.name ? -1 : 1);
}

const height = (node) => (node ? node.height : 0);
const count = (node) => (node ? node.size : 0);
const lean = (node) => height(node.left) - height(node.right);

function update(node) {
  node.height = Math.max(height(node.left), height(node.right)) + 1;
  node.size = count(node.left) + count(node.right) + 1;
  return node;
}

function rotate(top, rising, sinking) {
  const child = top[rising];
  top[rising] = child[sinking];
  child[sinking] = update(top);
  return update(child);
}

function balance(node) {
  const tilt = lean(update(node));
  if (tilt > 1) {
    if (lean(node.left) < 0) node.left = rotate(node.left, "right", "left");
    return rotate(node, "left", "right");
  }
  if (tilt < -1) {
    if (lean(node.right) > 0) node.right = rotate(node.right, "left", "right");
    return rotate(node, "right", "left");
  }
  return node;
}

function insert(node, player) {
  if (!node) return { player, left: null, right: null, height: 1, size: 1 };
  if (order(player, node) < 0) node.left = insert(node.left, player);
  else node.right = insert(node.right, player);
  return balance(node);
}

function remove(node, player) {
  const place = order(player, node);
  if (place === 0) {
    if (!node.right) return node.left;
    for (let next = node.right; next; next = next.left) player = next.player;
    node.player = player;
  }
  if (place < 0) node.left = remove(node.left, player);
  else node.right = remove(node.right, player);
  return balance(node);
}

function rank(node, player) {
  for (let ahead = 0; ; ) {
    const place = order(player, node);
    if (place >= 0) ahead += count(node.left) + 1;
    if (place === 0) return ahead;
    node = place < 0 ? node.left : node.right;
  }
}

function walk(node, action) {
  if (!node) return;
  walk(node.left, action);
  action(node.player);
  walk(node.right, action);
}

const players = new Map();
let root = null, rankSum = 0, toShow = 5;
for (let game = 0; game < size; game++) {
  const name = "player" + random(5000);
  let player = players.get(name);
  if (player) root = remove(root, player);
  else players.set(name, (player = { name, score: 0 }));
  player.score += random(100) - 40;
  root = insert(root, player);
  rankSum += rank(root, player);
}
walk(root, ({ name, score }) => {
  if (toShow-- > 0) console.log(`${name} ${score}`);
});
console.log(`${count(root)} players, height ${height(root)}, ranks ${rankSum}`);
