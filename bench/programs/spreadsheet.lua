local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local columns, rows = { [0] = "A", "B", "C", "D", "E", "F", "G", "H" }, 60
local sheet, version = {}, 0

local operators = {
  ["+"] = function(a, b) return a + b end,
  ["-"] = function(a, b) return a - b end,
  ["*"] = function(a, b) return a * b end,
  ["/"] = function(a, b) return a / b end,
  MAX = math.max,
}
operators.SUM = operators["+"]

local function name_of(column, row) return columns[column] .. row end
local function nearby(row) return name_of(random(8), row - 1 - random(3)) end

local function invent(row)
  local form = row <= 3 and 0 or random(5)
  if form == 0 then return tostring(random(1000)) end
  if form == 1 then return ("(%s+%s)/2"):format(nearby(row), nearby(row)) end
  if form == 2 then return ("%s*0.75-%s/4+100"):format(nearby(row), nearby(row)) end
  if form == 3 then return ("SUM(A%d:D%d)/8"):format(row - 2, row - 1) end
  return ("MAX(E%d:H%d)-%d"):format(row - 1, row - 1, random(50))
end

local source, at, expression

local function take(pattern)
  local text = source:match(pattern, at)
  if text then at = at + #text end
  return text
end

local function factor()
  if take("^%(") then
    local inner = expression()
    take("^%)")
    return inner
  end
  local word = take("^%u+")
  if not word then return { kind = "number", value = tonumber(take("^[%d.]+")) } end
  if not take("^%(") then return { kind = "cell", name = word .. take("^%d+") } end
  local left, top, right, bottom = take("^.-%)"):match("(%u)(%d+):(%u)(%d+)")
  return { kind = "range", apply = operators[word], left = left:byte() - 65, top = tonumber(top),
    right = right:byte() - 65, bottom = tonumber(bottom) }
end

local function chain(operand, symbols)
  local node = operand()
  while true do
    local symbol = take(symbols)
    if not symbol then return node end
    node = { kind = "binary", apply = operators[symbol], left = node, right = operand() }
  end
end

local function term() return chain(factor, "^[*/]") end
function expression() return chain(term, "^[+-]") end

local function change(column, row)
  source, at = invent(row), 1
  sheet[name_of(column, row)] = { formula = expression(), value = 0, version = -1 }
  version = version + 1
end

local evaluate

local function value_of(name)
  local cell = sheet[name]
  if cell.version ~= version then cell.value, cell.version = evaluate(cell.formula), version end
  return cell.value
end

function evaluate(node)
  if node.kind == "number" then return node.value end
  if node.kind == "cell" then return value_of(node.name) end
  if node.kind == "binary" then return node.apply(evaluate(node.left), evaluate(node.right)) end
  local result = 0
  for row = node.top, node.bottom do
    for column = node.left, node.right do
      result = node.apply(result, value_of(name_of(column, row)))
    end
  end
  return result
end

for row = 1, rows do
  for column = 0, 7 do change(column, row) end
end
local total = 0
for _ = 1, size do
  change(random(8), random(rows) + 1)
  total = total + value_of(name_of(random(8), rows))
end
print(("%.4f"):format(total))
