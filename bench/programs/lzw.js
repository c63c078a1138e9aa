"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}
const choose = (list) => list[random(list.length)];

const methods = ["GET", "GET", "GET", "POST", "PUT"];
const folders = ["shop", "cart", "news", "images", "account", "search", "help", "offers"];
const statuses = [200, 200, 200, 200, 301, 304, 404, 500];
const LIMIT = 4096;

function makeLog() {
  const entries = [];
  while (entries.length < 400)
    entries.push(`10.0.${random(4)}.${random(200)} ${choose(methods)} /${choose(folders)}/`
      + `${random(50)}.html ${choose(statuses)} ${random(9000)}\n`);
  return entries.join("");
}

const crcTable = Int32Array.from({ length: 256 }, (_, remainder) => {
  for (let round = 0; round < 8; round++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function crc(bytes) {
  let sum = -1;
  for (const byte of bytes) sum = crcTable[(sum ^ byte) & 255] ^ (sum >>> 8);
  return ~sum;
}

class Stream {
  constructor(bytes) {
    this.bytes = bytes;
    this.at = this.bits = this.count = 0;
  }

  put(value, width) {
    this.bits |= value << this.count;
    for (this.count += width; this.count >= 8; this.count -= 8) {
      this.bytes.push(this.bits & 255);
      this.bits >>= 8;
    }
  }

  get(width) {
    for (; this.count < width; this.count += 8) this.bits |= this.bytes[this.at++] << this.count;
    const value = this.bits & ((1 << width) - 1);
    this.bits >>= width;
    this.count -= width;
    return value;
  }
}

function widthFor(codes) {
  let width = 8;
  while (codes > 1 << width) width++;
  return width;
}

function compress(text) {
  const stream = new Stream([]), codes = new Map();
  for (let code = 0; code < 128; code++) codes.set(String.fromCharCode(code), code);
  let phrase = "";
  for (const character of text) {
    const longer = phrase + character;
    if (codes.has(longer)) {
      phrase = longer;
      continue;
    }
    stream.put(codes.get(phrase), widthFor(codes.size));
    if (codes.size < LIMIT) codes.set(longer, codes.size);
    phrase = character;
  }
  stream.put(codes.get(phrase), widthFor(codes.size));
  stream.put(0, 24);
  return stream.bytes;
}

function expand(bytes) {
  const stream = new Stream(bytes);
  const phrases = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  let previous = phrases[stream.get(8)], text = previous, code;
  while ((code = stream.get(widthFor(Math.min(phrases.length + 1, LIMIT))))) {
    const phrase = code < phrases.length ? phrases[code] : previous + previous[0];
    text += phrase;
    if (phrases.length < LIMIT) phrases.push(previous + phrase[0]);
    previous = phrase;
  }
  return text;
}

let original = 0, packed = 0, checksum = 0;
for (let i = 0; i < size; i++) {
  const log = makeLog(), archive = compress(log);
  if (expand(archive) !== log) throw new Error("the log came back changed");
  original += log.length;
  packed += archive.length;
  checksum ^= crc(archive);
}
console.log(`${original} bytes packed into ${packed} with checksum ${checksum >>> 0}`);
