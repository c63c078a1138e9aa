local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function order(player, node)
  local other = node.player
  if player == other then return 0 end
  if player.score ~= other.score then return other.score - player.score end
  return player.name < other.name and -1 or 1
end

local function height(node) return node and node.height or 0 end
local function count(node) return node and node.size or 0 end
local function lean(node) return height(node.left) - height(node.right) end

local function update(node)
  node.height = math.max(height(node.left), height(node.right)) + 1
  node.size = count(node.left) + count(node.right) + 1
  return node
end

local function rotate(top, rising, sinking)
  local child = top[rising]
  top[rising] = child[sinking]
  child[sinking] = update(top)
  return update(child)
end

local function balance(node)
  local tilt = lean(update(node))
  if tilt > 1 then
    if lean(node.left) < 0 then node.left = rotate(node.left, "right", "left") end
    return rotate(node, "left", "right")
  elseif tilt < -1 then
    if lean(node.right) > 0 then node.right = rotate(node.right, "left", "right") end
    return rotate(node, "right", "left")
  end
  return node
end

local function insert(node, player)
  if not node then return { player = player, left = false, right = false, height = 1, size = 1 } end
  if order(player, node) < 0 then
    node.left = insert(node.left, player)
  else
    node.right = insert(node.right, player)
  end
  return balance(node)
end

local function remove(node, player)
  local place = order(player, node)
  if place == 0 then
    local successor = node.right
    if not successor then return node.left end
    while successor.left do successor = successor.left end
    player = successor.player
    node.player = player
  end
  if place < 0 then
    node.left = remove(node.left, player)
  else
    node.right = remove(node.right, player)
  end
  return balance(node)
end

local function rank(node, player)
  local ahead = 0
  while true do
    local place = order(player, node)
    if place >= 0 then ahead = ahead + count(node.left) + 1 end
    if place == 0 then return ahead end
    node = place < 0 and node.left or node.right
  end
end

local function walk(node, action)
  if not node then return end
  walk(node.left, action)
  action(node.player)
  walk(node.right, action)
end

local players, root, rank_sum = {}, false, 0
for _ = 1, size do
  local name = "player" .. random(5000)
  local player = players[name]
  if player then
    root = remove(root, player)
  else
    player = { name = name, score = 0 }
    players[name] = player
  end
  player.score = player.score + random(100) - 40
  root = insert(root, player)
  rank_sum = rank_sum + rank(root, player)
end
local to_show = 5
walk(root, function(player)
  if to_show > 0 then print(player.name .. " " .. player.score) end
  to_show = to_show - 1
end)
print(("%d players, height %d, ranks %d"):format(count(root), height(root), rank_sum))
