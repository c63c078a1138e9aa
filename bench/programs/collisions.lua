local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local min, max = math.min, math.max
local alerts, worst = 0, nil

local function vector(x, y, z) return { x = x, y = y, z = z } end
local function plus(u, v) return vector(u.x + v.x, u.y + v.y, u.z + v.z) end
local function minus(u, v) return vector(u.x - v.x, u.y - v.y, u.z - v.z) end
local function times(u, factor) return vector(u.x * factor, u.y * factor, u.z * factor) end
local function dot(u, v) return u.x * v.x + u.y * v.y + u.z * v.z end

local function speed() return (random(2001) - 1000) / 250 end
local function square(coordinate) return math.floor(coordinate / 40) + 1 end

local function turn_back(plane, axis, limit)
  local at = plane.position[axis]
  if at < 0 or at > limit then plane.velocity[axis] = -plane.velocity[axis] end
end

local function fly(plane, grid, occupied)
  turn_back(plane, "x", 1000)
  turn_back(plane, "y", 1000)
  turn_back(plane, "z", 40)
  local from = plane.position
  local to = plus(from, plane.velocity)
  local motion = { callsign = plane.callsign, from = from, to = to }
  plane.position = to
  for x = square(min(from.x, to.x) - 2), square(max(from.x, to.x) + 2) do
    for y = square(min(from.y, to.y) - 2), square(max(from.y, to.y) + 2) do
      local key = x * 100 + y
      if not grid[key] then
        grid[key] = {}
        table.insert(occupied, grid[key])
      end
      table.insert(grid[key], motion)
    end
  end
end

local function check_pair(a, b, frame)
  local gap = minus(b.from, a.from)
  local drift = minus(minus(b.to, a.to), gap)
  local rate = dot(drift, drift)
  local when = rate == 0 and 0 or min(max(-dot(gap, drift) / rate, 0), 1)
  local closest = plus(gap, times(drift, when))
  local distance = math.sqrt(dot(closest, closest))
  if distance >= 4 then return end
  alerts = alerts + 1
  if not worst or distance < worst.distance then
    worst = { first = a.callsign, second = b.callsign, distance = distance, frame = frame }
  end
end

local fleet = {}
for i = 1, 600 do
  fleet[i] = { callsign = "TP" .. i - 1, position = vector(random(1000), random(1000), random(40)),
    velocity = vector(speed(), speed(), speed() / 10) }
end
for frame = 0, size - 1 do
  local grid, occupied = {}, {}
  for _, plane in ipairs(fleet) do fly(plane, grid, occupied) end
  for _, motions in ipairs(occupied) do
    for i = 2, #motions do
      for j = 1, i - 1 do check_pair(motions[j], motions[i], frame) end
    end
  end
end
print(alerts .. " alerts")
if worst then
  print(("%s and %s came within %.6f in frame %d"):format(worst.first, worst.second,
    worst.distance, worst.frame))
end
