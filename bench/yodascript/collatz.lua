local function length(n)
  local steps = 0
  while n ~= 1 do
    if n % 2 == 0 then n = n / 2 else n = n * 3 + 1 end
    steps = steps + 1
  end
  return steps
end

local best, longest = 1, 0
for start = 1, tonumber(io.read()) - 1 do
  local steps = length(start)
  if steps > longest then best, longest = start, steps end
end
print(best .. " " .. longest)
