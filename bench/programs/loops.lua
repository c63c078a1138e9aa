local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local block_count

local function new_block()
  block_count = block_count + 1
  return { successors = {}, predecessors = {}, visited = false, number = 0, dominator = false,
    loop = false }
end

local function edge(from, to)
  table.insert(from.successors, to)
  table.insert(to.predecessors, from)
end

local function follow(block)
  local after = new_block()
  edge(block, after)
  return after
end

local function statement(block, depth)
  local form = depth == 0 and 0 or random(6)
  depth = depth - 1
  if form == 0 then return follow(block) end
  if form <= 2 then return statement(statement(block, depth), depth) end
  if form == 3 then
    local join = follow(statement(follow(block), depth))
    edge(statement(follow(block), depth), join)
    return join
  end
  local top = follow(block)
  local bottom = statement(form == 4 and follow(top) or top, depth)
  edge(bottom, top)
  return follow(form == 4 and top or bottom)
end

local function visit(block, postorder)
  if block.visited then return end
  block.visited = true
  for _, successor in ipairs(block.successors) do visit(successor, postorder) end
  postorder[#postorder + 1] = block
end

local function common(a, b)
  while a ~= b do
    if a.number < b.number then b = b.dominator else a = a.dominator end
  end
  return a
end

local function find_dominators(entry, postorder)
  entry.dominator = entry
  repeat
    local changed = false
    for i = #postorder - 1, 1, -1 do
      local block, best = postorder[i], false
      for _, from in ipairs(block.predecessors) do
        if from.dominator then best = best and common(from, best) or from end
      end
      if block.dominator ~= best then block.dominator, changed = best, true end
    end
  until not changed
end

local function find_loop(header, loops)
  local work = {}
  for _, from in ipairs(header.predecessors) do
    if common(from, header) == header then work[#work + 1] = from end
  end
  if #work == 0 then return end
  local loop = { header = header, parent = false, size = 1 }
  loops[#loops + 1], header.loop = loop, loop
  while #work > 0 do
    local block = table.remove(work)
    local inner = block.loop
    while inner and inner.parent do inner = inner.parent end
    if inner ~= loop then
      if inner then
        inner.parent, block = loop, inner.header
      else
        block.loop, loop.size = loop, loop.size + 1
      end
      for _, from in ipairs(block.predecessors) do work[#work + 1] = from end
    end
  end
end

for _ = 1, size do
  block_count = 0
  local entry, postorder, loops = new_block(), {}, {}
  local last = entry
  while block_count < 3000 do last = statement(last, 5) end
  visit(entry, postorder)
  for i, block in ipairs(postorder) do block.number = #postorder - i end
  find_dominators(entry, postorder)
  for _, block in ipairs(postorder) do find_loop(block, loops) end
  local deepest, weight = 0, 0
  for _, loop in ipairs(loops) do
    local depth, outer = 0, loop
    while outer do depth, outer = depth + 1, outer.parent end
    deepest, weight = math.max(deepest, depth), weight + loop.size * depth
  end
  print(("%d blocks, %d loops, depth %d, weight %d"):format(#postorder, #loops, deepest, weight))
end
