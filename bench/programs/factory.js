"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const newStation = (idle, mean) => ({ idle, mean, busy: 0, waited: 0, longest: 0, queue: [] });
const stations = new Map([
  ["saw", newStation(2, 17)],
  ["lathe", newStation(3, 50)],
  ["drill", newStation(2, 24)],
  ["paint", newStation(4, 52)],
  ["inspect", newStation(1, 8)],
]);
const routes = [["saw", "lathe", "paint", "inspect"], ["saw", "drill", "inspect"],
  ["saw", "lathe", "drill", "paint", "inspect"], ["drill", "paint", "inspect"]];

const agenda = [], histogram = new Map();
let remaining = size, now = 0, scheduled = 0, finished = 0, totalTime = 0;

const sooner = (a, b) => (a.time === b.time ? a.number < b.number : a.time < b.time);

function exchange(i, j) {
  const event = agenda[i];
  agenda[i] = agenda[j];
  agenda[j] = event;
}

function schedule(delay, action, job) {
  agenda.push({ time: now + delay, number: ++scheduled, action, job });
  for (let i = agenda.length - 1, j; i > 0 && sooner(agenda[i], agenda[(j = (i - 1) >> 1)]); i = j)
    exchange(i, j);
}

function earliest() {
  exchange(0, agenda.length - 1);
  const event = agenda.pop();
  for (let i = 0, j; (j = 2 * i + 1) < agenda.length; i = j) {
    if (j + 1 < agenda.length && !sooner(agenda[j], agenda[j + 1])) j++;
    if (sooner(agenda[i], agenda[j])) break;
    exchange(i, j);
  }
  return event;
}

function dispatch(station) {
  if (station.idle === 0 || station.queue.length === 0) return;
  const job = station.queue.shift(), duration = random(2 * station.mean) + 1;
  station.idle--;
  station.waited += now - job.queued;
  station.busy += duration;
  schedule(duration, complete, job);
}

function enqueue(job) {
  const station = stations.get(job.route[job.step]);
  job.queued = now;
  station.queue.push(job);
  station.longest = Math.max(station.longest, station.queue.length);
  dispatch(station);
}

function arrive() {
  enqueue({ route: routes[random(routes.length)], step: 0, born: now, queued: 0 });
  if (--remaining > 0) schedule(random(23), arrive, null);
}

function complete(job) {
  const station = stations.get(job.route[job.step++]);
  station.idle++;
  dispatch(station);
  if (job.step === job.route.length && random(20) === 0) job.step = 1;
  if (job.step < job.route.length) return enqueue(job);
  const time = now - job.born, bucket = time - (time % 200);
  finished++;
  totalTime += time;
  histogram.set(bucket, (histogram.get(bucket) ?? 0) + 1);
}

schedule(0, arrive, null);
while (agenda.length > 0) {
  const { time, action, job } = earliest();
  now = time;
  action(job);
}
console.log(`${finished} jobs by ${now}, taking ${totalTime}`);
for (const [name, { busy, waited, longest }] of stations)
  console.log(`${name}: busy ${busy} waited ${waited} longest queue ${longest}`);
for (const [bucket, count] of [...histogram].sort(([a], [b]) => a - b))
  console.log(`${bucket} ${count}`);
