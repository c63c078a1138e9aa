local total, matches = 0, "matches:"
for i = 1, io.read("*n") do
  local price = (i % 1000) .. "." .. (i % 97)
  total = total + tonumber(price)
  local key = "item-" .. (i % 5003)
  if key == "item-77" then matches = matches .. " " .. key .. "=" .. price end
end
print(math.floor(total))
print(matches)
