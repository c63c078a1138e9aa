local function escape(cr, ci)
  local zr, zi = 0.0, 0.0
  for steps = 0, 199 do
    local zr2, zi2 = zr * zr, zi * zi
    if zr2 + zi2 > 4 then return steps end
    zi = 2 * zr * zi + ci
    zr = zr2 - zi2 + cr
  end
  return 200
end

local n = io.read("*n")
local total = 0
for row = 0, n - 1 do
  for column = 0, n - 1 do
    total = total + escape(column * 3 / n - 2, row * 2 / n - 1)
  end
end
print(total)
