local min = math.min
local n = io.read("*n")
local seed = 42

local function sequence()
  local symbols = {}
  for i = 1, n do
    seed = seed * 16807 % 2147483647
    symbols[i] = seed % 4
  end
  return symbols
end

local a = sequence()
local b = sequence()
local previous, current = {}, {}
for j = 0, n do previous[j + 1], current[j + 1] = j, 0 end
for i = 1, n do
  current[1] = i
  local symbol = a[i]
  for j = 1, n do
    if b[j] == symbol then
      current[j + 1] = previous[j]
    else
      current[j + 1] = min(previous[j], previous[j + 1], current[j]) + 1
    end
  end
  previous, current = current, previous
end
print(previous[n + 1])
