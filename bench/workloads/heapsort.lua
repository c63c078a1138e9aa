local floor = math.floor

local function sift(heap, size, root, value)
  local child = root * 2
  while child <= size do
    if child < size and heap[child] < heap[child + 1] then child = child + 1 end
    if value >= heap[child] then break end
    heap[root] = heap[child]
    root, child = child, child * 2
  end
  heap[root] = value
end

local n = io.read("*n")
local heap, seed = {}, 42
for i = 1, n do
  seed = seed * 16807 % 2147483647
  heap[i] = seed / 2147483647
end
for i = floor(n / 2), 1, -1 do sift(heap, n, i, heap[i]) end
for size = n, 2, -1 do
  local value = heap[size]
  heap[size] = heap[1]
  sift(heap, size - 1, 1, value)
end
for i = 1, 9 do print(floor(heap[floor(n * i / 10) + 1] * 1000000)) end
