local function build(depth)
  if depth == 0 then return { false, false } end
  return { build(depth - 1), build(depth - 1) }
end

local function count(node)
  if not node[1] then return 1 end
  return count(node[1]) + count(node[2]) + 1
end

local deepest = io.read("*n")
local long_lived = build(deepest)
for depth = 4, deepest, 4 do
  local nodes = 0
  for _ = 1, 2 ^ (deepest - depth + 4) do nodes = nodes + count(build(depth)) end
  print(nodes)
end
print(count(long_lived))
