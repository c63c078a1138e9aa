local units, revenue, northern = 0, 0, 0
io.read()
for line in io.lines() do
  local _, region, quantity, price = line:match("([^,]*),([^,]*),([^,]*),([^,]*)")
  quantity = tonumber(quantity)
  units = units + quantity
  revenue = revenue + tonumber(price) * quantity
  if region == "north" then northern = northern + 1 end
end
print(units)
print(string.format("%.2f", revenue))
print(northern)
