local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local band, bor, bxor, lshift, rshift = bit.band, bit.bor, bit.bxor, bit.lshift, bit.rshift

local vocabulary = { "the", "quick", "brown", "fox", "jumps", "over", "a", "lazy", "dog", "while",
  "seven", "Wizards", "box,", "and", "42", "turtles", "post", "letters." }

local function compose(count)
  local words = {}
  for i = 1, count do words[i] = vocabulary[random(#vocabulary) + 1] end
  return table.concat(words, " ") .. " "
end

local function enqueue(queue, node)
  local at = 1
  while at <= #queue and queue[at].weight <= node.weight do at = at + 1 end
  table.insert(queue, at, node)
end

local function build_tree(text)
  local counts, symbols, queue = {}, {}, {}
  for i = 1, #text do
    local symbol = text:sub(i, i)
    counts[symbol] = (counts[symbol] or 0) + 1
  end
  for symbol in pairs(counts) do symbols[#symbols + 1] = symbol end
  table.sort(symbols)
  for _, symbol in ipairs(symbols) do
    enqueue(queue, { symbol = symbol, weight = counts[symbol] })
  end
  while #queue > 1 do
    local left = table.remove(queue, 1)
    local right = table.remove(queue, 1)
    enqueue(queue, { weight = left.weight + right.weight, left = left, right = right })
  end
  return queue[1]
end

local function assign_codes(codes, node, bits, length)
  if node.symbol then
    codes[node.symbol] = { bits = bits, length = length }
  else
    assign_codes(codes, node.left, lshift(bits, 1), length + 1)
    assign_codes(codes, node.right, bor(lshift(bits, 1), 1), length + 1)
  end
end

local function encode(text, codes)
  local output, pending, filled = {}, 0, 0
  for i = 1, #text do
    local code = codes[text:sub(i, i)]
    pending = bor(lshift(pending, code.length), code.bits)
    filled = filled + code.length
    while filled >= 8 do
      filled = filled - 8
      output[#output + 1] = rshift(pending, filled)
      pending = band(pending, lshift(1, filled) - 1)
    end
  end
  output[#output + 1] = lshift(pending, 8 - filled)
  return output
end

local function decode(input, tree, wanted)
  local symbols, position = {}, 0
  for i = 1, wanted do
    local node = tree
    repeat
      local digit = band(rshift(input[rshift(position, 3) + 1], 7 - band(position, 7)), 1)
      node = digit == 1 and node.right or node.left
      position = position + 1
    until node.symbol
    symbols[i] = node.symbol
  end
  return table.concat(symbols)
end

local plain, packed, checksum = 0, 0, 0
for _ = 1, size do
  local message = compose(2000)
  local tree, codes = build_tree(message), {}
  assign_codes(codes, tree, 0, 0)
  local bytes = encode(message, codes)
  assert(decode(bytes, tree, #message) == message, "the message changed")
  plain, packed = plain + #message, packed + #bytes
  for _, byte in ipairs(bytes) do checksum = band(bxor(byte, checksum * 33), 0xFFFFFF) end
end
print(("%d characters in %d bytes, checksum %d"):format(plain, packed, checksum))
