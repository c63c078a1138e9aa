"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const vector = (x, y, z) => ({ x, y, z });
const plus = (a, b) => vector(a.x + b.x, a.y + b.y, a.z + b.z);
const minus = (a, b) => vector(a.x - b.x, a.y - b.y, a.z - b.z);
const times = (a, factor) => vector(a.x * factor, a.y * factor, a.z * factor);
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
const unit = (a) => times(a, 1 / Math.sqrt(dot(a, a)));

const tint = () => (random(8) + 1) / 8;

const scene = [{ centre: vector(0, -1001, 8), radius: 1000,
  colour: vector(0.8, 0.8, 0.8), shine: 0.2 }];
while (scene.length < 12) {
  scene.push({
    centre: vector(random(13) - 6, random(4) / 2, random(9) + 6),
    radius: (random(4) + 4) / 8,
    colour: vector(tint(), tint(), tint()),
    shine: random(3) / 4,
  });
}
const sun = unit(vector(-2, 4, -3));

function nearest(origin, direction) {
  let best = null;
  for (const ball of scene) {
    const offset = minus(ball.centre, origin), along = dot(offset, direction);
    const square = ball.radius * ball.radius - dot(offset, offset) + along * along;
    if (square < 0) continue;
    const distance = along - Math.sqrt(square);
    if (distance >= 0.001 && (!best || distance < best.distance)) best = { ball, distance };
  }
  return best;
}

function trace(origin, direction, bounces) {
  const hit = nearest(origin, direction);
  if (!hit) return times(vector(0.2, 0.3, 0.5), 1 - direction.y);
  const { ball, distance } = hit;
  const point = plus(origin, times(direction, distance)), normal = unit(minus(point, ball.centre));
  const light = nearest(point, sun) ? 0.1 : Math.max(dot(normal, sun), 0) + 0.1;
  const seen = times(ball.colour, light);
  if (bounces === 0 || ball.shine === 0) return seen;
  const reflected = minus(direction, times(normal, dot(direction, normal) * 2));
  return plus(times(trace(point, reflected, bounces - 1), ball.shine), seen);
}

const step = Math.max(Math.floor(size / 32), 1);
let total = 0;
for (let row = 0; row < size; row++) {
  let line = "";
  for (let column = 0; column < size; column++) {
    const colour = trace(vector(0, 1, 0),
      unit(vector(column / size - 0.5, 0.4 - row / size, 1)), 4);
    const gray = Math.floor(Math.min(dot(colour, vector(0.3, 0.6, 0.1)), 1) * 255);
    total += gray;
    if (column % step === 0) line += " .:-=+*#"[gray >> 5];
  }
  if (row % (2 * step) === 0) console.log(line);
}
console.log(String(total));
