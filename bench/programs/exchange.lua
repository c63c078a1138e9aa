local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end
local function choose(list) return list[random(#list) + 1] end

local symbols = { "ACME", "BOLT", "CORN", "DYNE" }
local traders = { "alder", "birch", "cedar", "elm", "hazel", "larch", "maple", "oak" }
local books, accounts, resting = {}, {}, {}
for _, symbol in ipairs(symbols) do
  books[symbol] = { bids = {}, asks = {}, fair = 5000, last = 0, volume = 0, trades = 0 }
end
for _, name in ipairs(traders) do accounts[name] = { cash = 0, shares = 0 } end

local function new_order(book, id)
  local sign = 2 * random(2) - 1
  local trader = choose(traders)
  local price = book.fair + (random(40) - 28) * sign
  return { id = id, sign = sign, trader = trader, price = price, left = (random(20) + 1) * 10,
    side = sign > 0 and book.bids or book.asks }
end

local function locate(order)
  local low, high = 1, #order.side + 1
  while low < high do
    local middle = math.floor((low + high) / 2)
    if (order.side[middle].price - order.price) * order.sign < 0 then
      low = middle + 1
    else
      high = middle
    end
  end
  return low
end

local function withdraw(order)
  resting[order.id] = nil
  local index, place = locate(order), 1
  local orders = order.side[index].orders
  while orders[place] ~= order do place = place + 1 end
  table.remove(orders, place)
  if #orders == 0 then table.remove(order.side, index) end
end

local function settle(order, quantity, price)
  local account, bought = accounts[order.trader], order.sign * quantity
  order.left = order.left - quantity
  account.shares = account.shares + bought
  account.cash = account.cash - bought * price
end

local function trade(book, maker, order)
  local quantity = math.min(maker.left, order.left)
  settle(maker, quantity, maker.price)
  settle(order, quantity, maker.price)
  book.last, book.volume, book.trades = maker.price, book.volume + quantity, book.trades + 1
  if maker.left == 0 then withdraw(maker) end
end

local function rest(order)
  resting[order.id] = order
  local side, index = order.side, locate(order)
  if index > #side or side[index].price ~= order.price then
    table.insert(side, index, { price = order.price, orders = {} })
  end
  table.insert(side[index].orders, order)
end

local function submit(book, order)
  local opposite = order.sign > 0 and book.asks or book.bids
  while #opposite > 0 do
    local level = opposite[#opposite]
    if (order.price - level.price) * order.sign < 0 then break end
    trade(book, level.orders[1], order)
    if order.left == 0 then return end
  end
  rest(order)
end

local expired, still_resting = 0, 0
for id = 0, size - 1 do
  local book = books[choose(symbols)]
  book.fair = math.max(book.fair + random(3) - 1, 100)
  submit(book, new_order(book, id))
  local stale = resting[id - 2000]
  if stale then
    expired = expired + 1
    withdraw(stale)
  end
end
for _, symbol in ipairs(symbols) do
  local book = books[symbol]
  print(("%s %d trades of %d shares, last at %.2f with levels %d %d"):format(symbol, book.trades,
    book.volume, book.last / 100, #book.bids, #book.asks))
end
for _, name in ipairs(traders) do
  print(("%s cash %d shares %d"):format(name, accounts[name].cash, accounts[name].shares))
end
for _ in pairs(resting) do still_resting = still_resting + 1 end
print(("%d resting, %d expired"):format(still_resting, expired))
