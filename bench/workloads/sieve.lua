local function sieve(n)
  local is_prime = {}
  for i = 1, n do is_prime[i] = true end
  local count = 0
  for i = 2, n do
    if is_prime[i] then
      count = count + 1
      for j = i * i, n, i do is_prime[j] = false end
    end
  end
  return count
end

local n = io.read("*n")
for _ = 1, 20 do print(sieve(n)) end
