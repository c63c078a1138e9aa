local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local band, bor, bxor, bnot, lshift = bit.band, bit.bor, bit.bxor, bit.bnot, bit.lshift

local puzzles = {
  "..9748...7.........2.1.9.....7...24..64.1.59..98...3.....8.3.2.........6...2759..",
  "1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...3..",
  "..53.....8......2..7..1.5..4....53...1..7...6..32...8..6.5....9..4....3......97..",
}
local cells, open, solutions, solution
local guesses = 0

local function shuffled(list)
  for i = #list, 2, -1 do
    local j = random(i) + 1
    list[i], list[j] = list[j], list[i]
  end
  return list
end

local function disguise(puzzle)
  local names, bands = shuffled({ 1, 2, 3, 4, 5, 6, 7, 8, 9 }), shuffled({ 0, 27, 54 })
  local result = {}
  for i, start in ipairs(bands) do result[i] = puzzle:sub(start + 1, start + 27) end
  return (table.concat(result):gsub("%d", function(digit) return names[tonumber(digit)] end))
end

local function toggle(cell, digit)
  local mask = lshift(1, digit)
  cell.digit = digit
  cell.row.used = bxor(cell.row.used, mask)
  cell.column.used = bxor(cell.column.used, mask)
  cell.box.used = bxor(cell.box.used, mask)
end

local function new_units()
  local units = {}
  for i = 0, 8 do units[i] = { used = 0 } end
  return units
end

local function set_up(puzzle)
  local rows, columns, boxes = new_units(), new_units(), new_units()
  cells, open = {}, {}
  for i = 1, 81 do
    local y, x = math.floor((i - 1) / 9), (i - 1) % 9
    local box = boxes[math.floor(y / 3) * 3 + math.floor(x / 3)]
    cells[i] = { row = rows[y], column = columns[x], box = box, digit = 0 }
    local digit = tonumber(puzzle:sub(i, i))
    if digit then toggle(cells[i], digit) else table.insert(open, cells[i]) end
  end
end

local function candidates(cell)
  return band(bnot(bor(cell.row.used, cell.column.used, cell.box.used)), 1022)
end

local function count_bits(bits)
  local count = 0
  while bits ~= 0 do bits, count = band(bits, bits - 1), count + 1 end
  return count
end

local function most_constrained()
  local fewest, best = 10, 1
  for i, cell in ipairs(open) do
    local count = count_bits(candidates(cell))
    if count < fewest then
      fewest, best = count, i
      if count <= 1 then break end
    end
  end
  return best
end

local function search()
  if #open == 0 then
    local digits = {}
    for i, cell in ipairs(cells) do digits[i] = cell.digit end
    solutions, solution = solutions + 1, table.concat(digits)
    return
  end
  local index = most_constrained()
  local cell = table.remove(open, index)
  local allowed = candidates(cell)
  for digit = 1, 9 do
    if band(allowed, lshift(1, digit)) ~= 0 then
      guesses = guesses + 1
      toggle(cell, digit)
      search()
      toggle(cell, digit)
    end
  end
  table.insert(open, index, cell)
end

for _ = 1, size do
  set_up(disguise(puzzles[random(#puzzles) + 1]))
  solutions = 0
  search()
  print(solutions .. " " .. solution)
end
print(guesses .. " guesses")
