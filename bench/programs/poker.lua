local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local band, bor, bxor, lshift, rshift = bit.band, bit.bor, bit.bxor, bit.lshift, bit.rshift

local categories = { "high card", "pair", "two pairs", "three of a kind", "straight", "flush",
  "full house", "four of a kind", "straight flush" }
local players, deck, tally = {}, {}, { 0, 0, 0, 0, 0, 0, 0, 0, 0 }
for i, name in ipairs({ "Ada", "Ben", "Cleo", "Dev", "Eve", "Finn" }) do
  players[i] = { name = name, chips = 0, wins = 0 }
end
for suit = 1, 4 do
  for rank = 1, 13 do
    local name = ("23456789TJQKA"):sub(rank, rank) .. ("cdhs"):sub(suit, suit)
    table.insert(deck, { rank = rank - 1, suit = suit, name = name })
  end
end
local record, record_hand = 0, nil

local function shuffle()
  for i = 52, 2, -1 do
    local j = random(i) + 1
    deck[i], deck[j] = deck[j], deck[i]
  end
end

local function highest(ranks, wanted)
  local kept = 0
  for rank = 12, 0, -1 do
    local mask = lshift(1, rank)
    if band(ranks, mask) ~= 0 then
      kept, wanted = bor(kept, mask), wanted - 1
      if wanted == 0 then return kept end
    end
  end
  return 0
end

local function straight(ranks)
  local runs = bor(lshift(ranks, 1), rshift(ranks, 12))
  runs = band(runs, rshift(runs, 1))
  runs = band(runs, rshift(runs, 2))
  return highest(band(runs, rshift(runs, 1)), 1)
end

local function pack(category, ranks, kickers)
  return bor(lshift(category, 26), lshift(ranks, 13), kickers)
end

local function evaluate(cards)
  local once, twice, thrice, four, suits = 0, 0, 0, 0, { 0, 0, 0, 0 }
  for _, card in ipairs(cards) do
    local mask = lshift(1, card.rank)
    four = bor(four, band(thrice, mask))
    thrice = bor(thrice, band(twice, mask))
    twice = bor(twice, band(once, mask))
    once = bor(once, mask)
    suits[card.suit] = bor(suits[card.suit], mask)
  end
  for _, suited in ipairs(suits) do
    local flush = highest(suited, 5)
    if flush > 0 then
      local run = straight(suited)
      return run > 0 and pack(8, run, 0) or pack(5, flush, 0)
    end
  end
  if four > 0 then return pack(7, four, highest(bxor(once, four), 1)) end
  local triple = highest(thrice, 1)
  if triple > 0 and twice ~= triple then return pack(6, triple, highest(bxor(twice, triple), 1)) end
  local run = straight(once)
  if run > 0 then return pack(4, run, 0) end
  if triple > 0 then return pack(3, triple, highest(bxor(once, triple), 2)) end
  local two = highest(twice, 2)
  if two > 0 then return pack(2, two, highest(bxor(once, two), 1)) end
  if twice > 0 then return pack(1, twice, highest(bxor(once, twice), 3)) end
  return pack(0, 0, highest(once, 5))
end

local function showdown()
  local winners, best = {}, 0
  for i, player in ipairs(players) do
    player.chips = player.chips - 10
    local hand = { deck[1], deck[2], deck[3], deck[4], deck[5], deck[2 * i + 4], deck[2 * i + 5] }
    local score = evaluate(hand)
    local category = rshift(score, 26) + 1
    tally[category] = tally[category] + 1
    if score > record then record, record_hand = score, hand end
    if score > best then best, winners = score, {} end
    if score == best then table.insert(winners, player) end
  end
  for _, winner in ipairs(winners) do
    winner.chips, winner.wins = winner.chips + 60 / #winners, winner.wins + 1
  end
end

for _ = 1, size do
  shuffle()
  showdown()
end
for i, category in ipairs(categories) do print(category .. ": " .. tally[i]) end
for _, player in ipairs(players) do
  print(("%s won %d and has %d"):format(player.name, player.wins, player.chips))
end
local names = {}
for i, card in ipairs(record_hand) do names[i] = card.name end
print("best hand: " .. table.concat(names, " "))
