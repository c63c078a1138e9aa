local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function make_map(count)
  local towns, roads = {}, {}
  for i = 1, count do
    local town = { x = random(10000), y = random(10000), roads = {}, leader = false,
      reached = false }
    for _ = 1, i > 1 and 4 or 0 do
      local other = towns[random(#towns) + 1]
      local dx, dy = town.x - other.x, town.y - other.y
      local road = { from = town, to = other, length = math.floor(math.sqrt(dx * dx + dy * dy)) }
      table.insert(roads, road)
      table.insert(town.roads, road)
      table.insert(other.roads, road)
    end
    towns[i] = town
  end
  return towns, roads
end

local function shorter(a, b) return a.length < b.length end

local function leader(town)
  if not town.leader then return town end
  town.leader = leader(town.leader)
  return town.leader
end

local function kruskal(roads)
  table.sort(roads, shorter)
  local total = 0
  for _, road in ipairs(roads) do
    local a, b = leader(road.from), leader(road.to)
    if a ~= b then
      a.leader = b
      total = total + road.length
    end
  end
  return total
end

local function heap_push(heap, item)
  local items, before = heap.items, heap.before
  local at = #items + 1
  while at > 1 do
    local parent = math.floor(at / 2)
    if not before(item, items[parent]) then break end
    items[at], at = items[parent], parent
  end
  items[at] = item
end

local function heap_pop(heap)
  local items, before = heap.items, heap.before
  local first, last = items[1], table.remove(items)
  local count, at = #items, 1
  if count == 0 then return first end
  while 2 * at <= count do
    local child = 2 * at
    if child < count and before(items[child + 1], items[child]) then child = child + 1 end
    if not before(items[child], last) then break end
    items[at], at = items[child], child
  end
  items[at] = last
  return first
end

local function far_end(road) return road.from.reached and road.to or road.from end

local function reach(queue, town)
  town.reached = true
  for _, road in ipairs(town.roads) do
    if not far_end(road).reached then heap_push(queue, road) end
  end
end

local function prim(towns)
  local queue, total = { items = {}, before = shorter }, 0
  reach(queue, towns[1])
  while #queue.items > 0 do
    local road = heap_pop(queue)
    local town = far_end(road)
    if not town.reached then
      total = total + road.length
      reach(queue, town)
    end
  end
  return total
end

for _ = 1, size do
  local towns, roads = make_map(2000)
  print(kruskal(roads) .. " " .. prim(towns))
end
