local floor = math.floor

local function digit_sum(n)
  local sum = 0
  while n > 0 do
    sum = sum + n % 10
    n = floor(n / 10)
  end
  return sum
end

local function reversed(n)
  local result = 0
  while n > 0 do
    result = result * 10 + n % 10
    n = floor(n / 10)
  end
  return result
end

local palindromes, harshads = 0, 0
for n = io.read("*n"), 1, -1 do
  if n == reversed(n) then palindromes = palindromes + 1 end
  if n % digit_sum(n) == 0 then harshads = harshads + 1 end
end
print(palindromes)
print(harshads)
