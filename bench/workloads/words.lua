local counts = {}
for line in io.lines() do
  for word in line:lower():gmatch("[^ ]+") do
    counts[word] = (counts[word] or 0) + 1
  end
end

local words = {}
for word in pairs(counts) do words[#words + 1] = word end
table.sort(words)
print(#words)
for _, word in ipairs(words) do
  if counts[word] >= 100 then print(word .. " " .. counts[word]) end
end
