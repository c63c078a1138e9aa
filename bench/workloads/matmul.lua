local n = io.read("*n")

local function matrix(divisor)
  local rows = {}
  for i = 0, n - 1 do
    local row = {}
    for j = 0, n - 1 do row[j + 1] = (i + j * 2 + 1) / n / divisor end
    rows[i + 1] = row
  end
  return rows
end

local a, b, c = matrix(7), matrix(11), {}
for i = 1, n do
  local left, row = a[i], {}
  for j = 1, n do
    local dot = 0
    for k = 1, n do dot = dot + left[k] * b[k][j] end
    row[j] = dot
  end
  c[i] = row
end

local sum = 0
for i = 1, n do
  for j = 1, n do sum = sum + c[i][j] end
end
print(math.floor(sum))
