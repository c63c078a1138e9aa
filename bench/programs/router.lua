local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end
local function choose(list) return list[random(#list) + 1] end

local SIDE, speeds, junctions = 40, { 50, 30, 20 }, {}
local travellers = {
  walker = function(road) return road.length end,
  driver = function(road) return math.floor(road.length * 36 / road.speed) end,
  cyclist = function(road) return road.length * road.speed end,
}
local frontier, trip = nil, 0

local function connect(index, step, kind, line)
  local a, b, name = junctions[index], junctions[index + step], kind .. " " .. line + 1
  local length, speed = random(120) + 80, speeds[line % 3 + 1]
  local function add_road(from, to)
    table.insert(from.roads, { from = from, to = to, name = name, length = length, speed = speed })
  end
  if line % 3 ~= 2 then add_road(a, b) end
  if line % 3 ~= 1 then add_road(b, a) end
end

local function offer(junction, cost, via)
  junction.trip, junction.cost, junction.via = trip, cost, via
  local hole = #frontier + 1
  while hole > 1 do
    local parent = math.floor(hole / 2)
    if frontier[parent].cost <= cost then break end
    frontier[hole], hole = frontier[parent], parent
  end
  frontier[hole] = { cost = cost, junction = junction }
end

local function cheapest()
  local first = frontier[1]
  local last = table.remove(frontier)
  local hole, count = 1, #frontier
  while 2 * hole <= count do
    local child = 2 * hole
    if child < count and frontier[child].cost > frontier[child + 1].cost then child = child + 1 end
    if last.cost <= frontier[child].cost then break end
    frontier[hole], hole = frontier[child], child
  end
  if count > 0 then frontier[hole] = last end
  return first.cost, first.junction
end

local function search(start, goal, cost_of)
  frontier = {}
  offer(start, 0, nil)
  while true do
    local spent, here = cheapest()
    if here == goal then return end
    if spent <= here.cost then
      for _, road in ipairs(here.roads) do
        local total = spent + cost_of(road)
        if road.to.trip ~= trip or total < road.to.cost then offer(road.to, total, road) end
      end
    end
  end
end

local function directions(goal)
  local steps, road = {}, goal.via
  while road do
    local name, length = road.name, 0
    while road and road.name == name do length, road = length + road.length, road.from.via end
    table.insert(steps, 1, length .. " m on " .. name)
  end
  return steps
end

for i = 1, SIDE * SIDE do junctions[i] = { roads = {}, trip = 0, cost = 0 } end
for line = 0, SIDE - 1 do
  for block = 0, SIDE - 2 do
    connect(line * SIDE + block + 1, 1, "Street", line)
    connect(block * SIDE + line + 1, SIDE, "Avenue", line)
  end
end
local kinds, totals, turns = { "walker", "driver", "cyclist" }, {}, 0
while trip < size do
  trip = trip + 1
  local kind, start, goal = choose(kinds), choose(junctions), choose(junctions)
  search(start, goal, travellers[kind])
  totals[kind] = (totals[kind] or 0) + goal.cost
  local steps = directions(goal)
  turns = turns + #steps
  if trip % 100 == 1 then print(kind .. ": " .. table.concat(steps, ", ")) end
end
for _, kind in ipairs(kinds) do print(kind .. " " .. (totals[kind] or 0)) end
print(turns .. " turns")
