local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local syllables = { "ta", "ne", "ri", "so", "lu", "ka", "mi", "po", "ve", "dra", "ston", "el", "ur",
  "gi", "wy" }

local function choose(list) return list[random(#list) + 1] end
local function new_node() return { children = {}, count = 0 } end

local root, words = new_node(), {}
for i = 1, 8000 do
  local word, node = "", root
  for _ = 1, random(3) + 2 do word = word .. choose(syllables) end
  for letter in word:gmatch(".") do
    node.children[letter] = node.children[letter] or new_node()
    node = node.children[letter]
  end
  words[i], node.count = word, node.count + 1
end

local slips_of_fingers = {
  false,
  function(_, second) return second end,
  function(first, second) return first .. first .. second end,
  function(_, second) return string.char(97 + random(26)) .. second end,
  function(first, second) return second .. first end,
}

local function mistype(word)
  local slip = choose(slips_of_fingers)
  if not slip then return word end
  local at = random(#word - 1) + 1
  return word:sub(1, at - 1) .. slip(word:sub(at, at), word:sub(at + 1, at + 1)) .. word:sub(at + 2)
end

local word, best, best_count

local function search(node, at, prefix, slips)
  local letter = word:sub(at, at)
  if at <= #word then
    local child = node.children[letter]
    if child then search(child, at + 1, prefix .. letter, slips) end
  elseif node.count > best_count or (node.count == best_count and prefix < best) then
    best, best_count = prefix, node.count
  end
  if slips == 0 then return end
  if at <= #word then search(node, at + 1, prefix, 0) end
  local following = word:sub(at + 1, at + 1)
  local swapped = node.children[following] and node.children[following].children[letter]
  if swapped then search(swapped, at + 2, prefix .. following .. letter, 0) end
  for other, child in pairs(node.children) do
    search(child, at, prefix .. other, 0)
    if at <= #word then search(child, at + 1, prefix .. other, 0) end
  end
end

local tally = { right = 0, mended = 0, changed = 0, unknown = 0 }
for _ = 1, size do
  local meant = choose(words)
  word, best, best_count = mistype(meant), "", 0
  search(root, 1, "", 0)
  if best == "" then search(root, 1, "", 1) end
  local outcome = best == "" and "unknown" or best ~= meant and "changed"
    or word == meant and "right" or "mended"
  tally[outcome] = tally[outcome] + 1
end
print(('{ "right": %d, "mended": %d, "changed": %d, "unknown": %d }'):format(tally.right,
  tally.mended, tally.changed, tally.unknown))
print(word .. " -> " .. best)
