local function partition(items, low, high)
  local pivot, edge = items[high], low
  for i = low, high - 1 do
    if items[i] < pivot then
      items[i], items[edge] = items[edge], items[i]
      edge = edge + 1
    end
  end
  items[high], items[edge] = items[edge], pivot
  return edge
end

local function sort(items, low, high)
  if low < high then
    local middle = partition(items, low, high)
    sort(items, low, middle - 1)
    sort(items, middle + 1, high)
  end
end

local data, seed = {}, 42
for i = 1, tonumber(io.read()) do
  seed = seed * 16807 % 2147483647
  data[i] = seed
end
sort(data, 1, #data)
local check = 0
for _, x in ipairs(data) do check = (check * 31 + x) % 1000003 end
print(string.format("%d", check))
