local syllables = { "ka", "lo", "mi", "ren", "su", "tor", "ve", "dy" }
local seed = 42
local function draw(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local pieces = {}
for _ = 1, tonumber(io.read()) do
  for _ = 1, draw(3) + 1 do pieces[#pieces + 1] = syllables[draw(8) + 1] end
  pieces[#pieces + 1] = " "
end
local text = table.concat(pieces)

local vowels = 0
for i = 1, #text do
  local c = text:sub(i, i)
  if c == "a" or c == "e" or c == "i" or c == "o" or c == "u" then vowels = vowels + 1 end
end

local counts = { ka = 0 }
for word in text:gmatch("[^ ]+") do counts[word] = (counts[word] or 0) + 1 end
local different, most = 0, 0
for _, count in pairs(counts) do
  different = different + 1
  most = math.max(most, count)
end
print(#text .. " " .. vowels .. " " .. different .. " " .. most)
