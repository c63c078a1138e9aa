local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end
local function choose(list) return list[random(#list) + 1] end

local source = [[
<h1>Invoice {number} for {customer|upper|escape}</h1>
{#parcels}<h2>By {carrier}</h2>
{#items}<p>{number}: {count} x {product|escape} at {price|money} {currency}</p>
{/items}{/parcels}<b>{total|money} {currency|upper}</b>]]
local entities = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }
local filters = {
  upper = string.upper,
  escape = function(text) return (text:gsub("[&<>]", entities)) end,
  money = function(cents) return ("%.2f"):format(cents / 100) end,
}
local customers = { "Smith & Sons", "Ada Byron", "The <Corner> Shop", "Okafor Ltd" }
local products = { "nuts & bolts", "hinge", "pipe <20 mm>", "paint", "ladder", "work gloves" }
local carriers, currencies = { "post", "courier", "freight" }, { "eur", "usd", "gbp" }
local at, total, scopes, parts = 1, 0, nil, nil

local function several(most, make)
  local list = {}
  for i = 1, random(most) + 1 do list[i] = make() end
  return list
end

local function new_item()
  local count, price = random(9) + 1, random(5000) + 50
  total = total + count * price
  return { count = count, price = price, product = choose(products) }
end

local function new_parcel() return { carrier = choose(carriers), items = several(5, new_item) } end

local function new_invoice(number)
  total = 0
  return { number = number, customer = choose(customers), currency = choose(currencies),
    parcels = several(3, new_parcel), total = total }
end

local function lookup(name)
  for i = #scopes, 1, -1 do
    if scopes[i][name] then return scopes[i][name] end
  end
end

local function render(nodes)
  for _, node in ipairs(nodes) do node:show() end
end

local function show_text(node) parts[#parts + 1] = node.text end

local function show_field(node)
  local value = lookup(node.name)
  for _, filter in ipairs(node.chain) do value = filters[filter](value) end
  parts[#parts + 1] = value
end

local function show_section(node)
  for _, record in ipairs(lookup(node.name)) do
    table.insert(scopes, record)
    render(node.body)
    table.remove(scopes)
  end
end

local function up_to(character)
  local part = source:match("[^" .. character .. "]*", at)
  at = at + #part + 1
  return part
end

local function parse()
  local nodes = {}
  while true do
    table.insert(nodes, { show = show_text, text = up_to("{") })
    if at > #source then return nodes end
    local tag = up_to("}")
    if tag:sub(1, 1) == "/" then return nodes end
    if tag:sub(1, 1) == "#" then
      table.insert(nodes, { show = show_section, name = tag:sub(2), body = parse() })
    else
      local chain = {}
      for filter in tag:gmatch("|(%w+)") do table.insert(chain, filter) end
      table.insert(nodes, { show = show_field, name = tag:match("%w+"), chain = chain })
    end
  end
end

local template, written = parse(), 0
for number = 1, size do
  scopes, parts = { new_invoice(number) }, {}
  render(template)
  local page = table.concat(parts)
  written = written + #page
  if number % 5000 == 1 then print(page) end
end
print(written .. " characters")
