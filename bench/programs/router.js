"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}
const choose = (list) => list[random(list.length)];

const SIDE = 40;
const junctions = Array.from({ length: SIDE * SIDE },
  () => ({ roads: [], trip: 0, cost: 0, via: null }));
const travellers = {
  walker: (road) => road.length,
  driver: (road) => Math.floor((road.length * 36) / road.speed),
  cyclist: (road) => road.length * road.speed,
};
let frontier, trip;

function connect(index, step, kind, line) {
  const a = junctions[index], b = junctions[index + step], name = `${kind} ${line + 1}`;
  const length = random(120) + 80, speed = [50, 30, 20][line % 3];
  if (line % 3 !== 2) a.roads.push({ from: a, to: b, name, length, speed });
  if (line % 3 !== 1) b.roads.push({ from: b, to: a, name, length, speed });
}

function offer(junction, cost, via) {
  junction.trip = trip;
  junction.cost = cost;
  junction.via = via;
  let hole = frontier.length;
  for (let parent; hole > 0 && frontier[(parent = (hole - 1) >> 1)].cost > cost; hole = parent)
    frontier[hole] = frontier[parent];
  frontier[hole] = { cost, junction };
}

function cheapest() {
  const first = frontier[0], last = frontier.pop();
  if (frontier.length === 0) return first;
  let hole = 0;
  for (let child; (child = 2 * hole + 1) < frontier.length; hole = child) {
    if (child + 1 < frontier.length && frontier[child].cost > frontier[child + 1].cost) child++;
    if (last.cost <= frontier[child].cost) break;
    frontier[hole] = frontier[child];
  }
  frontier[hole] = last;
  return first;
}

function search(start, goal, costOf) {
  frontier = [];
  offer(start, 0, null);
  for (;;) {
    const { cost, junction } = cheapest();
    if (junction === goal) return;
    if (cost > junction.cost) continue;
    for (const road of junction.roads) {
      const total = cost + costOf(road);
      if (road.to.trip !== trip || total < road.to.cost) offer(road.to, total, road);
    }
  }
}

function directions(goal) {
  const steps = [];
  for (let road = goal.via; road; ) {
    const { name } = road;
    let length = 0;
    for (; road?.name === name; road = road.from.via) length += road.length;
    steps.push(`${length} m on ${name}`);
  }
  return steps.reverse();
}

for (let line = 0; line < SIDE; line++)
  for (let block = 0; block < SIDE - 1; block++) {
    connect(line * SIDE + block, 1, "Street", line);
    connect(block * SIDE + line, SIDE, "Avenue", line);
  }
const kinds = Object.keys(travellers), totals = { walker: 0, driver: 0, cyclist: 0 };
let turns = 0;
for (trip = 1; trip <= size; trip++) {
  const kind = choose(kinds), start = choose(junctions), goal = choose(junctions);
  search(start, goal, travellers[kind]);
  totals[kind] += goal.cost;
  const steps = directions(goal);
  turns += steps.length;
  if (trip % 100 === 1) console.log(`${kind}: ${steps.join(", ")}`);
}
for (const kind of kinds) console.log(`${kind} ${totals[kind]}`);
console.log(`${turns} turns`);
