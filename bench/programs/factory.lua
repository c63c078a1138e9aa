local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local names, stations = {}, {}

local function add_station(name, machines, mean)
  table.insert(names, name)
  stations[name] = { idle = machines, mean = mean, busy = 0, waited = 0, longest = 0, queue = {} }
end

add_station("saw", 2, 17)
add_station("lathe", 3, 50)
add_station("drill", 2, 24)
add_station("paint", 4, 52)
add_station("inspect", 1, 8)
local routes = { { "saw", "lathe", "paint", "inspect" }, { "saw", "drill", "inspect" },
  { "saw", "lathe", "drill", "paint", "inspect" }, { "drill", "paint", "inspect" } }

local agenda, histogram = {}, {}
local remaining, now, scheduled, finished, total_time = size, 0, 0, 0, 0

local function sooner(a, b)
  if a.time == b.time then return a.number < b.number end
  return a.time < b.time
end

local function schedule(delay, action, job)
  scheduled = scheduled + 1
  local i = #agenda + 1
  agenda[i] = { time = now + delay, number = scheduled, action = action, job = job }
  while i > 1 do
    local j = math.floor(i / 2)
    if not sooner(agenda[i], agenda[j]) then break end
    agenda[i], agenda[j] = agenda[j], agenda[i]
    i = j
  end
end

local function earliest()
  agenda[1], agenda[#agenda] = agenda[#agenda], agenda[1]
  local event, i = table.remove(agenda), 1
  while 2 * i <= #agenda do
    local j = 2 * i
    if j < #agenda and not sooner(agenda[j], agenda[j + 1]) then j = j + 1 end
    if sooner(agenda[i], agenda[j]) then break end
    agenda[i], agenda[j] = agenda[j], agenda[i]
    i = j
  end
  return event
end

local complete

local function dispatch(station)
  if station.idle == 0 or #station.queue == 0 then return end
  local job, duration = table.remove(station.queue, 1), random(2 * station.mean) + 1
  station.idle = station.idle - 1
  station.waited = station.waited + now - job.queued
  station.busy = station.busy + duration
  schedule(duration, complete, job)
end

local function enqueue(job)
  local station = stations[job.route[job.step]]
  job.queued = now
  table.insert(station.queue, job)
  station.longest = math.max(station.longest, #station.queue)
  dispatch(station)
end

local function arrive()
  enqueue({ route = routes[random(#routes) + 1], step = 1, born = now, queued = 0 })
  remaining = remaining - 1
  if remaining > 0 then schedule(random(23), arrive) end
end

function complete(job)
  local station = stations[job.route[job.step]]
  station.idle = station.idle + 1
  dispatch(station)
  job.step = job.step + 1
  if job.step > #job.route and random(20) == 0 then job.step = 2 end
  if job.step <= #job.route then return enqueue(job) end
  local time = now - job.born
  local bucket = time - time % 200
  finished, total_time = finished + 1, total_time + time
  histogram[bucket] = (histogram[bucket] or 0) + 1
end

schedule(0, arrive)
while #agenda > 0 do
  local event = earliest()
  now = event.time
  event.action(event.job)
end
print(("%d jobs by %d, taking %d"):format(finished, now, total_time))
for _, name in ipairs(names) do
  local station = stations[name]
  print(("%s: busy %d waited %d longest queue %d"):format(name, station.busy, station.waited,
    station.longest))
end
local buckets = {}
for bucket in pairs(histogram) do table.insert(buckets, bucket) end
table.sort(buckets)
for _, bucket in ipairs(buckets) do print(bucket .. " " .. histogram[bucket]) end
