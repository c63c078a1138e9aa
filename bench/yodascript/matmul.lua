local function matrix(size, step)
  local rows = {}
  for i = 0, size - 1 do
    local row = {}
    for j = 0, size - 1 do row[j + 1] = (i + j * step) % 17 / 4 end
    rows[i + 1] = row
  end
  return rows
end

local function multiply(a, b)
  local product = {}
  for i, left in ipairs(a) do
    local line = {}
    for j = 1, #b[1] do
      local sum = 0
      for k = 1, #b do sum = sum + left[k] * b[k][j] end
      line[j] = sum
    end
    product[i] = line
  end
  return product
end

local n = tonumber(io.read())
local total = 0
for _, row in ipairs(multiply(matrix(n, 3), matrix(n, 5))) do
  for _, x in ipairs(row) do total = total + x end
end
print(string.format("%.0f", total * 16))
