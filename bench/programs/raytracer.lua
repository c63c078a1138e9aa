local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function plus(a, b) return { a[1] + b[1], a[2] + b[2], a[3] + b[3] } end
local function minus(a, b) return { a[1] - b[1], a[2] - b[2], a[3] - b[3] } end
local function times(a, factor) return { a[1] * factor, a[2] * factor, a[3] * factor } end
local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end
local function unit(a) return times(a, 1 / math.sqrt(dot(a, a))) end

local function tint() return (random(8) + 1) / 8 end

local scene = { { centre = { 0, -1001, 8 }, radius = 1000, colour = { 0.8, 0.8, 0.8 },
  shine = 0.2 } }
for i = 2, 12 do
  scene[i] = { centre = { random(13) - 6, random(4) / 2, random(9) + 6 },
    radius = (random(4) + 4) / 8, colour = { tint(), tint(), tint() }, shine = random(3) / 4 }
end
local sun = unit({ -2, 4, -3 })

local function nearest(origin, direction)
  local best, least
  for _, ball in ipairs(scene) do
    local offset = minus(ball.centre, origin)
    local along = dot(offset, direction)
    local square = ball.radius * ball.radius - dot(offset, offset) + along * along
    if square >= 0 then
      local distance = along - math.sqrt(square)
      if distance >= 0.001 and (not best or distance < least) then best, least = ball, distance end
    end
  end
  return best, least
end

local function trace(origin, direction, bounces)
  local ball, distance = nearest(origin, direction)
  if not ball then return times({ 0.2, 0.3, 0.5 }, 1 - direction[2]) end
  local point = plus(origin, times(direction, distance))
  local normal = unit(minus(point, ball.centre))
  local light = nearest(point, sun) and 0.1 or math.max(dot(normal, sun), 0) + 0.1
  local seen = times(ball.colour, light)
  if bounces == 0 or ball.shine == 0 then return seen end
  local reflected = minus(direction, times(normal, dot(direction, normal) * 2))
  return plus(times(trace(point, reflected, bounces - 1), ball.shine), seen)
end

local total, step = 0, math.max(math.floor(size / 32), 1)
for row = 0, size - 1 do
  local line = {}
  for column = 0, size - 1 do
    local colour = trace({ 0, 1, 0 }, unit({ column / size - 0.5, 0.4 - row / size, 1 }), 4)
    local gray = math.floor(math.min(dot(colour, { 0.3, 0.6, 0.1 }), 1) * 255)
    total = total + gray
    if column % step == 0 then
      local shade = math.floor(gray / 32) + 1
      line[#line + 1] = (" .:-=+*#"):sub(shade, shade)
    end
  end
  if row % (2 * step) == 0 then print(table.concat(line)) end
end
print(total)
