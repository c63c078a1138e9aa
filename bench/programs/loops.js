"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

let blockCount;

function newBlock() {
  blockCount++;
  return { successors: [], predecessors: [], visited: false, number: 0,
    dominator: null, loop: null };
}

function edge(from, to) {
  from.successors.push(to);
  to.predecessors.push(from);
}

function follow(block) {
  const next = newBlock();
  edge(block, next);
  return next;
}

function statement(block, depth) {
  const form = depth-- === 0 ? 0 : random(6);
  if (form === 0) return follow(block);
  if (form <= 2) return statement(statement(block, depth), depth);
  if (form === 3) {
    const join = follow(statement(follow(block), depth));
    edge(statement(follow(block), depth), join);
    return join;
  }
  const top = follow(block), bottom = statement(form === 4 ? follow(top) : top, depth);
  edge(bottom, top);
  return follow(form === 4 ? top : bottom);
}

// With a stack of its own, since the graph is deeper than Node's.
function postorderFrom(entry) {
  const postorder = [], path = [{ block: entry, next: 0 }];
  entry.visited = true;
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (step.next === step.block.successors.length) {
      postorder.push(path.pop().block);
      continue;
    }
    const block = step.block.successors[step.next++];
    if (!block.visited) path.push({ block, next: 0 });
    block.visited = true;
  }
  return postorder;
}

function common(a, b) {
  while (a !== b) {
    if (a.number < b.number) b = b.dominator;
    else a = a.dominator;
  }
  return a;
}

function findDominators(entry, postorder) {
  entry.dominator = entry;
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = postorder.length - 2; i >= 0; i--) {
      const block = postorder[i];
      let best = null;
      for (const from of block.predecessors)
        if (from.dominator) best = best ? common(from, best) : from;
      changed ||= block.dominator !== best;
      block.dominator = best;
    }
  }
}

function findLoop(header, loops) {
  const work = header.predecessors.filter((from) => common(from, header) === header);
  if (work.length === 0) return;
  const loop = (header.loop = { header, parent: null, size: 1 });
  loops.push(loop);
  while (work.length > 0) {
    let block = work.pop();
    if (block.loop) {
      let inner = block.loop;
      while (inner.parent) inner = inner.parent;
      if (inner === loop) continue;
      inner.parent = loop;
      block = inner.header;
    } else {
      block.loop = loop;
      loop.size++;
    }
    for (const from of block.predecessors) work.push(from);
  }
}

for (let graph = 0; graph < size; graph++) {
  blockCount = 0;
  const entry = newBlock(), loops = [];
  for (let last = entry; blockCount < 3000; ) last = statement(last, 5);
  const postorder = postorderFrom(entry);
  postorder.forEach((block, i) => (block.number = postorder.length - 1 - i));
  findDominators(entry, postorder);
  for (const block of postorder) findLoop(block, loops);
  let deepest = 0, weight = 0;
  for (const loop of loops) {
    let depth = 0;
    for (let outer = loop; outer; outer = outer.parent) depth++;
    deepest = Math.max(deepest, depth);
    weight += loop.size * depth;
  }
  console.log(
    `${postorder.length} blocks, ${loops.length} loops, depth ${deepest}, weight ${weight}`);
}
