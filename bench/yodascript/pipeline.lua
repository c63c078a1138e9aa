local function map(items, change)
  local mapped = {}
  for i, item in ipairs(items) do mapped[i] = change(item) end
  return mapped
end

local function filter(items, test)
  local kept = {}
  for _, item in ipairs(items) do
    if test(item) then kept[#kept + 1] = item end
  end
  return kept
end

local function fold(items, result, combine)
  for _, item in ipairs(items) do result = combine(result, item) end
  return result
end

local function mix(a, b) return (a * 3 + b) % 1000003 end

local numbers, check = {}, 0
for i = 0, 999 do numbers[i + 1] = i end
for round = 0, tonumber(io.read()) - 1 do
  local scaled = map(numbers, function(x) return x * round + 7 end)
  local odd = filter(scaled, function(x) return x % 3 == 1 end)
  check = fold(map(odd, function(x) return x * x % 1009 end), check, mix)
end
print(string.format("%d", check))
