local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end

local n = io.read("*n")
local sum = 0
for a = 1, n do
  for b = 1, n do sum = sum + gcd(a, b) end
end
print(sum)
