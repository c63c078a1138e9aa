local limit = io.read("*n")
local longest, best = 0, 0
for start = 1, limit - 1 do
  local x, length = start, 0
  while x ~= 1 do
    length = length + 1
    if x % 2 == 0 then x = x / 2 else x = x * 3 + 1 end
  end
  if length > longest then longest, best = length, start end
end
print(best .. " takes " .. longest .. " steps")
