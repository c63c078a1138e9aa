local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local items = io.read("*n")
local capacity = items * 50
local best = {}
for room = 0, capacity do best[room] = 0 end
for _ = 1, items do
  local weight = random(400) + 1
  local value = random(1000)
  for room = capacity, weight, -1 do
    local with = best[room - weight] + value
    if with > best[room] then best[room] = with end
  end
end
print(best[capacity])
