local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end
local function choose(list) return list[random(#list) + 1] end

local band, bor, bxor, lshift, rshift = bit.band, bit.bor, bit.bxor, bit.lshift, bit.rshift

local methods = { "GET", "GET", "GET", "POST", "PUT" }
local folders = { "shop", "cart", "news", "images", "account", "search", "help", "offers" }
local statuses = { 200, 200, 200, 200, 301, 304, 404, 500 }
local LIMIT = 4096

local function make_log()
  local entries = {}
  for i = 1, 400 do
    entries[i] = ("10.0.%d.%d %s /%s/%d.html %d %d\n"):format(random(4), random(200),
      choose(methods), choose(folders), random(50), choose(statuses), random(9000))
  end
  return table.concat(entries)
end

local crc_table = {}
for i = 0, 255 do
  local remainder = i
  for _ = 1, 8 do remainder = bxor(rshift(remainder, 1), band(remainder, 1) * 0xEDB88320) end
  crc_table[i] = remainder
end

local function crc(bytes)
  local sum = -1
  for _, byte in ipairs(bytes) do
    sum = bxor(crc_table[band(bxor(sum, byte), 255)], rshift(sum, 8))
  end
  return bit.bnot(sum)
end

local function new_stream(bytes) return { bytes = bytes, at = 1, bits = 0, count = 0 } end

local function put_bits(stream, value, width)
  local bits, count = bor(stream.bits, lshift(value, stream.count)), stream.count + width
  while count >= 8 do
    table.insert(stream.bytes, band(bits, 255))
    bits, count = rshift(bits, 8), count - 8
  end
  stream.bits, stream.count = bits, count
end

local function get_bits(stream, width)
  local bits, count = stream.bits, stream.count
  while count < width do
    bits, count = bor(bits, lshift(stream.bytes[stream.at], count)), count + 8
    stream.at = stream.at + 1
  end
  stream.bits, stream.count = rshift(bits, width), count - width
  return band(bits, lshift(1, width) - 1)
end

local function width_for(codes)
  local width = 8
  while codes > lshift(1, width) do width = width + 1 end
  return width
end

local function compress(text)
  local stream, codes, count, phrase = new_stream({}), {}, 128, ""
  for code = 0, 127 do codes[string.char(code)] = code end
  for i = 1, #text do
    local character = text:sub(i, i)
    local longer = phrase .. character
    if codes[longer] then
      phrase = longer
    else
      put_bits(stream, codes[phrase], width_for(count))
      if count < LIMIT then codes[longer], count = count, count + 1 end
      phrase = character
    end
  end
  put_bits(stream, codes[phrase], width_for(count))
  put_bits(stream, 0, 24)
  return stream.bytes
end

local function expand(bytes)
  local stream, phrases, count = new_stream(bytes), {}, 128
  for code = 0, 127 do phrases[code] = string.char(code) end
  local previous = phrases[get_bits(stream, 8)]
  local parts = { previous }
  while true do
    local code = get_bits(stream, width_for(math.min(count + 1, LIMIT)))
    if code == 0 then return table.concat(parts) end
    local phrase = phrases[code] or previous .. previous:sub(1, 1)
    table.insert(parts, phrase)
    if count < LIMIT then phrases[count], count = previous .. phrase:sub(1, 1), count + 1 end
    previous = phrase
  end
end

local original, packed, checksum = 0, 0, 0
for _ = 1, size do
  local log = make_log()
  local archive = compress(log)
  assert(expand(archive) == log, "the log came back changed")
  original, packed, checksum = original + #log, packed + #archive, bxor(checksum, crc(archive))
end
print(("%d bytes packed into %d with checksum %d"):format(original, packed, checksum % 2 ^ 32))
