local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local band, bor, bxor, bnot = bit.band, bit.bor, bit.bxor, bit.bnot
local lshift, rshift, ror, tobit = bit.lshift, bit.rshift, bit.ror, bit.tobit

local people = { "Ada", "Brian", "Chen", "Dara", "Emeka" }
local initial, constants = {}, {}

local function fraction(number) return tobit(math.floor(number % 1 * 2 ^ 32)) end

local candidate = 1
while #constants < 64 do
  candidate = candidate + 1
  local divisor = 2
  while candidate % divisor ~= 0 do divisor = divisor + 1 end
  if divisor == candidate then
    table.insert(constants, fraction(candidate ^ (1 / 3)))
    if #initial < 8 then table.insert(initial, fraction(math.sqrt(candidate))) end
  end
end

local function schedule(message, offset)
  local words = {}
  for i = 1, 16 do
    local a, b, c, d = message:byte(offset + 4 * i - 3, offset + 4 * i)
    words[i] = bor(lshift(a, 24), lshift(b, 16), lshift(c, 8), d)
  end
  for i = 17, 64 do
    local x, y = words[i - 15], words[i - 2]
    words[i] = tobit(bxor(ror(x, 7), ror(x, 18), rshift(x, 3))
      + bxor(ror(y, 17), ror(y, 19), rshift(y, 10)) + words[i - 16] + words[i - 7])
  end
  return words
end

local function compress(state, words)
  local a, b, c, d, e, f, g, h = unpack(state)
  for i = 1, 64 do
    local first = bxor(ror(e, 6), ror(e, 11), ror(e, 25)) + bxor(band(e, f), band(bnot(e), g)) + h
      + constants[i] + words[i]
    local second = bxor(ror(a, 2), ror(a, 13), ror(a, 22))
      + bxor(band(a, b), band(a, c), band(b, c))
    h, g, f, e, d, c, b, a = g, f, e, tobit(d + first), c, b, a, tobit(first + second)
  end
  for i, sum in ipairs({ a, b, c, d, e, f, g, h }) do state[i] = tobit(state[i] + sum) end
end

local function sha256(text)
  local length = {}
  for i = 1, 8 do length[i] = math.floor(#text * 8 / 256 ^ (8 - i)) % 256 end
  local message = text .. "\128" .. ("\0"):rep((55 - #text) % 64) .. string.char(unpack(length))
  local state = { unpack(initial) }
  for offset = 0, #message - 1, 64 do compress(state, schedule(message, offset)) end
  for i = 1, 8 do state[i] = bit.tohex(state[i]) end
  return table.concat(state)
end

local previous, attempts = "genesis", 0
for _ = 1, size do
  local payments = {}
  for i = 1, 3 do
    payments[i] = ("%s pays %s %d"):format(people[random(5) + 1], people[random(5) + 1],
      random(500))
  end
  local block, nonce = previous .. "|" .. table.concat(payments, ";") .. "|", 0
  repeat
    nonce = nonce + 1
    previous = sha256(block .. nonce)
  until previous:sub(1, 2) == "00"
  attempts = attempts + nonce
  print(previous)
end
print(attempts .. " attempts")
