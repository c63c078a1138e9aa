local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local products = { "lamp", '12" tank', "filter", "kale", "heat\\mat", "pellets" }
local customers = { "Ada", "Brian", "Chen", "Dara", "Emeka" }
local escapes = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n" }
local null = {}

-- A table has no order of keys, so an object also lists them.
local function new_object() return { keys = {}, values = {} } end

local function put(object, key, value)
  object.keys[#object.keys + 1] = key
  object.values[key] = value
end

local function new_order(id)
  local items, order = {}, new_object()
  for i = 1, random(4) + 1 do
    items[i] = new_object()
    put(items[i], "product", products[random(#products) + 1])
    put(items[i], "count", random(9) + 1)
    put(items[i], "price", random(4000) / 4)
  end
  put(order, "id", id)
  put(order, "customer", customers[random(#customers) + 1])
  put(order, "paid", random(4) > 0)
  put(order, "note", random(2) == 1 and "ring twice\nthen wait" or null)
  put(order, "items", items)
  return order
end

local function write(out, value)
  if type(value) == "string" then
    out[#out + 1] = '"' .. value:gsub('["\\\n]', escapes) .. '"'
  elseif type(value) ~= "table" then
    out[#out + 1] = tostring(value)
  elseif value == null then
    out[#out + 1] = "null"
  else
    out[#out + 1] = value.keys and "{" or "["
    for i, item in ipairs(value.keys or value) do
      if i > 1 then out[#out + 1] = ", " end
      write(out, item)
      if value.keys then
        out[#out + 1] = ": "
        write(out, value.values[item])
      end
    end
    out[#out + 1] = value.keys and "}" or "]"
  end
end

local text, at

local function peek()
  while text:sub(at, at) == " " do at = at + 1 end
  return text:sub(at, at)
end

local function more(closer)
  local c = peek()
  if c == "," or c == closer then at = at + 1 end
  return c ~= closer
end

local function read_string()
  local result = ""
  while true do
    local stop = text:find('["\\]', at)
    result, at = result .. text:sub(at, stop - 1), stop + 1
    if text:sub(stop, stop) == '"' then return result end
    local c = text:sub(at, at)
    result, at = result .. (c == "n" and "\n" or c), at + 1
  end
end

local function read_value()
  local c = peek()
  at = at + 1
  if c == '"' then
    return read_string()
  elseif c == "[" then
    local list = {}
    while more("]") do list[#list + 1] = read_value() end
    return list
  elseif c == "{" then
    local object = new_object()
    while more("}") do
      local key = read_value()
      assert(peek() == ":", "expected a colon")
      at = at + 1
      put(object, key, read_value())
    end
    return object
  elseif c == "t" or c == "f" or c == "n" then
    at = at + (c == "f" and 4 or 3)
    return c == "n" and null or c == "t"
  end
  local digits = text:match("^[%d.eE+-]+", at - 1)
  at = at + #digits - 1
  return tonumber(digits)
end

local characters, spent = 0, {}
for _ = 1, size do
  local orders, out = {}, {}
  for id = 0, 49 do orders[id + 1] = new_order(id) end
  write(out, orders)
  text, at = table.concat(out), 1
  characters = characters + #text
  for _, order in ipairs(read_value()) do
    local customer = order.values.customer
    for _, item in ipairs(order.values.paid and order.values.items or {}) do
      spent[customer] = (spent[customer] or 0) + item.values.count * item.values.price
    end
  end
end
print(text:sub(1, 200))
for _, name in ipairs(customers) do
  if spent[name] then print(("%s %.2f"):format(name, spent[name])) end
end
print(characters)
