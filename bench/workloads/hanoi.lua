local moves, distance = 0, 0

local function hanoi(discs, from, to, via)
  if discs == 0 then return end
  hanoi(discs - 1, from, via, to)
  moves = moves + 1
  distance = distance + (to - from) * (to - from) * discs
  hanoi(discs - 1, via, to, from)
end

hanoi(io.read("*n"), 1, 3, 2)
print(moves)
print(distance)
