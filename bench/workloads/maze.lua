local floor = math.floor
local n = io.read("*n")
local stride = n + 2
local start = stride + 1
local bits = { [0] = 1, 2, 4, 8 }
local offsets = { [0] = 1, stride, -1, -stride }

local function grid(value)
  local rooms = {}
  for room = 1, stride * stride do rooms[room] = value end
  return rooms
end

local doors, distances, visited = grid(0), grid(0), grid(true)
for y = 1, n do
  for x = 1, n do visited[y * stride + x] = false end
end

local trail, length, seed = { start }, 1, 42
visited[start] = true
while length > 0 do
  seed = seed * 16807 % 2147483647
  local room, direction, tries = trail[length], seed % 4, 4
  while tries > 0 and visited[room + offsets[direction]] do
    direction, tries = (direction + 1) % 4, tries - 1
  end
  if tries == 0 then
    length = length - 1
  else
    local to = room + offsets[direction]
    doors[room] = doors[room] + bits[direction]
    doors[to] = doors[to] + bits[(direction + 2) % 4]
    visited[to] = true
    length = length + 1
    trail[length] = to
  end
end

local queue, head, tail, dead_ends = { start }, 1, 1, 0
distances[start] = 1
while head <= tail do
  local room, old_tail = queue[head], tail
  for direction = 0, 3 do
    local to = room + offsets[direction]
    if floor(doors[room] / bits[direction]) % 2 == 1 and distances[to] == 0 then
      distances[to] = distances[room] + 1
      tail = tail + 1
      queue[tail] = to
    end
  end
  if tail == old_tail then dead_ends = dead_ends + 1 end
  head = head + 1
end
print(distances[n * stride + n])
print(dead_ends)
