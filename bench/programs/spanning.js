"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

function makeMap(count) {
  const towns = [], roads = [];
  for (let i = 0; i < count; i++) {
    const town = { x: random(10000), y: random(10000), roads: [], leader: null, reached: false };
    for (let k = 0; i > 0 && k < 4; k++) {
      const other = towns[random(i)];
      const dx = town.x - other.x, dy = town.y - other.y;
      const road = { from: town, to: other, length: Math.floor(Math.sqrt(dx * dx + dy * dy)) };
      roads.push(road);
      town.roads.push(road);
      other.roads.push(road);
    }
    towns.push(town);
  }
  return { towns, roads };
}

const leader = (town) => (town.leader ? (town.leader = leader(town.leader)) : town);

function kruskal(roads) {
  let total = 0;
  for (const road of roads.sort((a, b) => a.length - b.length)) {
    const a = leader(road.from), b = leader(road.to);
    if (a !== b) {
      a.leader = b;
      total += road.length;
    }
  }
  return total;
}

class Heap {
  constructor(before) {
    this.items = [];
    this.before = before;
  }

  push(item) {
    const { items, before } = this;
    let at = items.length;
    for (; at > 0 && before(item, items[(at - 1) >> 1]); at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop() {
    const { items, before } = this;
    const first = items[0], last = items.pop();
    if (items.length === 0) return first;
    let at = 0;
    for (let child; (child = 2 * at + 1) < items.length; at = child) {
      if (child + 1 < items.length && before(items[child + 1], items[child])) child++;
      if (!before(items[child], last)) break;
      items[at] = items[child];
    }
    items[at] = last;
    return first;
  }
}

const farEnd = (road) => (road.from.reached ? road.to : road.from);

function reach(queue, town) {
  town.reached = true;
  for (const road of town.roads) if (!farEnd(road).reached) queue.push(road);
}

function prim(towns) {
  const queue = new Heap((a, b) => a.length < b.length);
  let total = 0;
  reach(queue, towns[0]);
  while (queue.items.length > 0) {
    const road = queue.pop(), town = farEnd(road);
    if (!town.reached) {
      total += road.length;
      reach(queue, town);
    }
  }
  return total;
}

for (let i = 0; i < size; i++) {
  const { towns, roads } = makeMap(2000);
  console.log(`${kruskal(roads)} ${prim(towns)}`);
}
