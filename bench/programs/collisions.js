"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const { min, max } = Math;
let alerts = 0, worst = null;

const vector = (x, y, z) => ({ x, y, z });
const plus = (u, v) => vector(u.x + v.x, u.y + v.y, u.z + v.z);
const minus = (u, v) => vector(u.x - v.x, u.y - v.y, u.z - v.z);
const times = (u, factor) => vector(u.x * factor, u.y * factor, u.z * factor);
const dot = (u, v) => u.x * v.x + u.y * v.y + u.z * v.z;

const speed = () => (random(2001) - 1000) / 250;
const square = (coordinate) => Math.floor(coordinate / 40) + 1;

function turnBack({ position, velocity }, axis, limit) {
  if (position[axis] < 0 || position[axis] > limit) velocity[axis] = -velocity[axis];
}

function fly(plane, grid) {
  turnBack(plane, "x", 1000);
  turnBack(plane, "y", 1000);
  turnBack(plane, "z", 40);
  const from = plane.position, to = plus(from, plane.velocity);
  const motion = { callsign: plane.callsign, from, to };
  plane.position = to;
  for (let x = square(min(from.x, to.x) - 2); x <= square(max(from.x, to.x) + 2); x++) {
    for (let y = square(min(from.y, to.y) - 2); y <= square(max(from.y, to.y) + 2); y++) {
      const key = x * 100 + y;
      if (!grid.has(key)) grid.set(key, []);
      grid.get(key).push(motion);
    }
  }
}

function checkPair(a, b, frame) {
  const gap = minus(b.from, a.from), drift = minus(minus(b.to, a.to), gap);
  const rate = dot(drift, drift);
  const when = rate === 0 ? 0 : min(max(-dot(gap, drift) / rate, 0), 1);
  const closest = plus(gap, times(drift, when));
  const distance = Math.sqrt(dot(closest, closest));
  if (distance >= 4) return;
  alerts++;
  if (!worst || distance < worst.distance)
    worst = { first: a.callsign, second: b.callsign, distance, frame };
}

const fleet = Array.from({ length: 600 }, (_, i) => ({
  callsign: `TP${i}`,
  position: vector(random(1000), random(1000), random(40)),
  velocity: vector(speed(), speed(), speed() / 10),
}));
for (let frame = 0; frame < size; frame++) {
  const grid = new Map();
  for (const plane of fleet) fly(plane, grid);
  for (const motions of grid.values())
    for (let i = 1; i < motions.length; i++)
      for (let j = 0; j < i; j++) checkPair(motions[j], motions[i], frame);
}
console.log(`${alerts} alerts`);
if (worst) {
  const { first, second, distance, frame } = worst;
  console.log(`${first} and ${second} came within ${distance.toFixed(6)} in frame ${frame}`);
}
