"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const people = ["Ada", "Brian", "Chen", "Dara", "Emeka"];
const initial = [], constants = [];

const fraction = (number) => ((number % 1) * 2 ** 32) | 0;
for (let candidate = 2; constants.length < 64; candidate++) {
  let divisor = 2;
  while (candidate % divisor !== 0) divisor++;
  if (divisor < candidate) continue;
  constants.push(fraction(Math.cbrt(candidate)));
  if (initial.length < 8) initial.push(fraction(Math.sqrt(candidate)));
}

const rotr = (word, count) => (word >>> count) | (word << (32 - count));

function padded(text) {
  const bytes = [];
  for (let i = 0; i < text.length; i++) bytes.push(text.charCodeAt(i));
  bytes.push(128);
  while (bytes.length % 64 !== 56) bytes.push(0);
  bytes.push(0, 0, 0, 0);
  for (let shift = 24; shift >= 0; shift -= 8) bytes.push(((text.length * 8) >>> shift) & 255);
  return bytes;
}

const words = new Int32Array(64);

function schedule(bytes, at) {
  for (let i = 0; i < 16; i++, at += 4)
    words[i] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  for (let i = 16; i < 64; i++) {
    const x = words[i - 15], y = words[i - 2];
    const mixed = (rotr(x, 7) ^ rotr(x, 18) ^ (x >>> 3)) + (rotr(y, 17) ^ rotr(y, 19) ^ (y >>> 10));
    words[i] = mixed + words[i - 16] + words[i - 7];
  }
}

function compress(state) {
  let [a, b, c, d, e, f, g, h] = state;
  for (let i = 0; i < 64; i++) {
    const choice = (e & f) ^ (~e & g), majority = (a & b) ^ (a & c) ^ (b & c);
    const first = (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + choice + h + constants[i] + words[i];
    const second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + majority;
    h = g, g = f, f = e, e = (d + first) | 0;
    d = c, c = b, b = a, a = (first + second) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((sum, i) => (state[i] = (state[i] + sum) | 0));
}

function sha256(text) {
  const message = padded(text), state = [...initial];
  for (let offset = 0; offset < message.length; offset += 64) {
    schedule(message, offset);
    compress(state);
  }
  let digits = "";
  for (const word of state)
    for (let shift = 28; shift >= 0; shift -= 4)
      digits += "0123456789abcdef"[(word >>> shift) & 15];
  return digits;
}

const payment = () => `${people[random(5)]} pays ${people[random(5)]} ${random(500)}`;
let previous = "genesis", attempts = 0;
for (let i = 0; i < size; i++) {
  const block = `${previous}|${[payment(), payment(), payment()].join(";")}|`;
  let nonce = 0;
  do previous = sha256(block + ++nonce);
  while (!previous.startsWith("00"));
  attempts += nonce;
  console.log(previous);
}
console.log(`${attempts} attempts`);
