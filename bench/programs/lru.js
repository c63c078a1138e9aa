"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

let now = 0;

class Cache {
  constructor(name, capacity, lifetime, load) {
    Object.assign(this, { name, capacity, lifetime, load });
    this.entries = new Map();
    this.hits = this.misses = this.evicted = 0;
    this.newest = this.oldest = null;
  }

  unlink({ newer, older }) {
    if (newer) newer.older = older;
    else this.newest = older;
    if (older) older.newer = newer;
    else this.oldest = newer;
  }

  linkFirst(entry) {
    entry.newer = null;
    entry.older = this.newest;
    this.newest = entry;
    if (entry.older) entry.older.newer = entry;
    else this.oldest = entry;
  }

  remove(entry) {
    this.unlink(entry);
    this.entries.delete(entry.key);
  }

  fetch(key) {
    let entry = this.entries.get(key);
    if (entry && entry.expires > now) {
      this.hits++;
      this.unlink(entry);
      this.linkFirst(entry);
      return entry.value;
    }
    if (entry) this.remove(entry);
    this.misses++;
    if (this.entries.size >= this.capacity) {
      this.evicted++;
      this.remove(this.oldest);
    }
    entry = { key, value: this.load(key), expires: now + this.lifetime, newer: null, older: null };
    this.entries.set(key, entry);
    this.linkFirst(entry);
    return entry.value;
  }

  invalidate(key) {
    const entry = this.entries.get(key);
    if (entry) this.remove(entry);
  }

  report() {
    const { name, hits, misses, evicted, oldest } = this;
    console.log(
      `${name}: ${hits} hits, ${misses} misses, ${evicted} evicted, oldest ${oldest.key}`);
  }
}

function renderPage(path) {
  let bytes = 0;
  for (let i = 0; i < path.length; i++) bytes = (bytes * 31 + path.charCodeAt(i)) % 65536;
  return bytes;
}

const pages = new Cache("pages", 4000, 20000, renderPage);
const sessions = new Cache("sessions", 500, 3000, (user) => user.length * 16);
let served = 0;
for (; now < size; now++) {
  const path = "/articles/" + random(random(random(20000) + 1) + 1);
  const user = "user-" + random(random(1500) + 1);
  served += pages.fetch(path) + sessions.fetch(user);
  if (random(50) === 0) pages.invalidate(path);
}
pages.report();
sessions.report();
console.log(`served ${served}`);
