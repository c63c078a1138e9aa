local function grow(depth)
  if depth == 0 then return {} end
  return { grow(depth - 1), grow(depth - 1) }
end

local function nodes(tree)
  if #tree == 0 then return 1 end
  return nodes(tree[1]) + nodes(tree[2]) + 1
end

local size = tonumber(io.read())
local kept, total = grow(size), 0
for _ = 1, 80 do total = total + nodes(grow(size)) end
print(total .. " " .. nodes(kept))
