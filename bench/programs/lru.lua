local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local now = 0

local Cache = {}
Cache.__index = Cache

function Cache.new(name, capacity, lifetime, load)
  return setmetatable({ name = name, capacity = capacity, lifetime = lifetime, load = load,
    entries = {}, count = 0, hits = 0, misses = 0, evicted = 0 }, Cache)
end

function Cache:unlink(entry)
  local newer, older = entry.newer, entry.older
  if newer then newer.older = older else self.newest = older end
  if older then older.newer = newer else self.oldest = newer end
end

function Cache:link_first(entry)
  local older = self.newest
  entry.newer, entry.older, self.newest = false, older, entry
  if older then older.newer = entry else self.oldest = entry end
end

function Cache:remove(entry)
  self:unlink(entry)
  self.entries[entry.key] = nil
  self.count = self.count - 1
end

function Cache:fetch(key)
  local entry = self.entries[key]
  if entry and entry.expires > now then
    self.hits = self.hits + 1
    self:unlink(entry)
    self:link_first(entry)
    return entry.value
  end
  if entry then self:remove(entry) end
  self.misses = self.misses + 1
  if self.count >= self.capacity then
    self.evicted = self.evicted + 1
    self:remove(self.oldest)
  end
  entry = { key = key, value = self.load(key), expires = now + self.lifetime, newer = false,
    older = false }
  self.entries[key] = entry
  self.count = self.count + 1
  self:link_first(entry)
  return entry.value
end

function Cache:invalidate(key)
  local entry = self.entries[key]
  if entry then self:remove(entry) end
end

function Cache:report()
  print(("%s: %d hits, %d misses, %d evicted, oldest %s"):format(self.name, self.hits,
    self.misses, self.evicted, self.oldest.key))
end

local function render_page(path)
  local bytes = 0
  for i = 1, #path do bytes = (bytes * 31 + path:byte(i)) % 65536 end
  return bytes
end

local pages = Cache.new("pages", 4000, 20000, render_page)
local sessions = Cache.new("sessions", 500, 3000, function(user) return #user * 16 end)
local served = 0
while now < size do
  local path = "/articles/" .. random(random(random(20000) + 1) + 1)
  local user = "user-" .. random(random(1500) + 1)
  served = served + pages:fetch(path) + sessions:fetch(user)
  if random(50) == 0 then pages:invalidate(path) end
  now = now + 1
end
pages:report()
sessions:report()
print("served " .. served)
