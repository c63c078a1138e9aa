local hypot
if jit then
  local ffi = require("ffi")
  ffi.cdef("double hypot(double, double);")
  hypot = ffi.C.hypot
else
  -- Plain Lua cannot call into a library, so it calls the nearest C function that it has.
  hypot = function(x, y) return math.sqrt(x * x + y * y) end
end

local n = io.read("*n")
local sum = 0
for x = 1, n do
  for y = 1, n do sum = sum + hypot(x, y) end
end
print(string.format("%.4f", sum / (n * n)))
