local n = io.read("*n")
local columns, rising, falling = {}, {}, {}
for i = 1, 2 * n do columns[i], rising[i], falling[i] = false, false, false end
local solutions = 0

local function mark(row, column, taken)
  columns[column], rising[row + column], falling[row - column + n] = taken, taken, taken
end

local function place(row)
  if row > n then
    solutions = solutions + 1
    return
  end
  for column = 1, n do
    if not (columns[column] or rising[row + column] or falling[row - column + n]) then
      mark(row, column, true)
      place(row + 1)
      mark(row, column, false)
    end
  end
end

place(1)
print(solutions)
