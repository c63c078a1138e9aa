local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local patterns = { "(GET|HEAD) /[a-z]+\\.html", " (404|50[0-9]) ", "[0-9]+\\.[0-9]+\\.0\\.1?7 ",
  "t(a|u|r)*le.*png", "P(OS|U)T .* 200 [0-9][0-9]?ms" }
local methods = { "GET", "GET", "GET", "HEAD", "POST", "PUT" }
local paths = { "index.html", "turtle.png", "shop/cart", "guide.html", "img/tale-2.png",
  "api/v1/orders" }
local statuses = { 200, 200, 200, 200, 301, 404, 500, 503 }

local pattern, at, alternatives

local function peek() return pattern:sub(at, at) end

local function take()
  at = at + 1
  return pattern:sub(at - 1, at - 1)
end

local function atom()
  local c = take()
  if c == "(" then
    local inner = alternatives()
    take()
    return inner
  elseif c == "[" then
    at = at + 4
    return { "range", pattern:byte(at - 4), (pattern:byte(at - 2)) }
  elseif c == "." then
    return { "range", 0, 255 }
  end
  local code = (c == "\\" and take() or c):byte()
  return { "range", code, code }
end

local function sequence()
  local tree = atom()
  if peek():find("[*+?]") then tree = { take(), tree } end
  return peek():find("[^|)]") and { "then", tree, sequence() } or tree
end

function alternatives()
  local tree = sequence()
  return peek() == "|" and { take(), tree, alternatives() } or tree
end

local function new_state(kind, after, other, low, high)
  return { kind = kind, next = after, other = other, low = low, high = high, seen = -1 }
end

local function compile(tree, after)
  local operator, first, second = unpack(tree)
  if operator == "range" then return new_state("range", after, nil, first, second) end
  if operator == "then" then return compile(first, compile(second, after)) end
  if operator == "|" then
    return new_state("fork", compile(first, after), compile(second, after))
  end
  if operator == "?" then return new_state("fork", compile(first, after), after) end
  local loop = new_state("fork", nil, after)
  loop.next = compile(first, loop)
  return operator == "*" and loop or loop.next
end

local clock = 0

local function reach(reached, state)
  if state.seen == clock then return end
  state.seen = clock
  if state.kind == "fork" then
    reach(reached, state.next)
    reach(reached, state.other)
  else
    reached[#reached + 1] = state
  end
end

local function matches(start, line)
  local reached = {}
  clock = clock + 1
  for position = 1, #line + 1 do
    reach(reached, start)
    local active, code = reached, line:byte(position) or -1
    reached, clock = {}, clock + 1
    for _, state in ipairs(active) do
      if state.kind == "accept" then return true end
      if code >= state.low and code <= state.high then reach(reached, state.next) end
    end
  end
  return false
end

local function choose(list) return list[random(#list) + 1] end

local searches = {}
for i, text in ipairs(patterns) do
  pattern, at = text, 1
  searches[i] = { pattern = text, start = compile(alternatives(), new_state("accept")), count = 0 }
end
for _ = 1, size do
  local line = ("10.%d.%d.%d %s /%s %d %dms"):format(random(256), random(3), random(32),
    choose(methods), choose(paths), choose(statuses), random(400))
  for _, search in ipairs(searches) do
    if matches(search.start, line) then search.count = search.count + 1 end
  end
end
for _, search in ipairs(searches) do print(search.count .. " " .. search.pattern) end
