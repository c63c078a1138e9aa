local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local band, rshift = bit.band, bit.rshift

local kinds = {
  N = { steps = { -33, -31, -18, -14, 14, 18, 31, 33 }, slides = false },
  B = { steps = { -17, -15, 15, 17 }, slides = true },
  R = { steps = { -16, -1, 1, 16 }, slides = true },
  Q = { steps = { -17, -16, -15, -1, 1, 15, 16, 17 }, slides = true },
  K = { steps = { -17, -16, -15, -1, 1, 15, 16, 17 }, slides = false },
}
local attackers = { "N", "B", "R", "Q", "K" }
local board, kings, side

local function set_up()
  board, kings, side = {}, { [1] = 4, [-1] = 116 }, 1
  for square = 0, 127 do board[square] = false end
  for file = 0, 7 do
    local letter = ("RNBQKBNR"):sub(file + 1, file + 1)
    board[file] = { letter = letter, side = 1 }
    board[file + 16] = { letter = "P", side = 1 }
    board[file + 96] = { letter = "P", side = -1 }
    board[file + 112] = { letter = letter, side = -1 }
  end
end

local function on_board(square) return band(square, 0x88) == 0 end

local function add_move(moves, from, to)
  moves[#moves + 1] = { from = from, to = to, piece = board[from], captured = board[to] }
end

local function pawn_moves(moves, from)
  local ahead = from + side * 16
  for to = ahead - 1, ahead + 1, 2 do
    if on_board(to) and board[to] and board[to].side ~= side then add_move(moves, from, to) end
  end
  if board[ahead] then return end
  add_move(moves, from, ahead)
  if rshift(from, 4) == (side == 1 and 1 or 6) and not board[ahead + side * 16] then
    add_move(moves, from, ahead + side * 16)
  end
end

local function piece_moves(moves, from)
  local kind = kinds[board[from].letter]
  for _, step in ipairs(kind.steps) do
    local to = from + step
    while on_board(to) do
      if not board[to] or board[to].side ~= side then add_move(moves, from, to) end
      if board[to] or not kind.slides then break end
      to = to + step
    end
  end
end

local function holds(square, letter)
  local piece = on_board(square) and board[square]
  return piece and piece.side == side and piece.letter == letter
end

local function attacks(letter, target)
  local kind = kinds[letter]
  for _, step in ipairs(kind.steps) do
    local square = target + step
    while kind.slides and on_board(square) and not board[square] do square = square + step end
    if holds(square, letter) then return true end
  end
  return false
end

local function exposed()
  local target = kings[-side]
  if holds(target - side * 16 - 1, "P") or holds(target - side * 16 + 1, "P") then return true end
  for _, letter in ipairs(attackers) do
    if attacks(letter, target) then return true end
  end
  return false
end

local function put(piece, square)
  board[square] = piece
  if piece.letter == "K" then kings[side] = square end
end

local function make(move)
  local promotes = move.piece.letter == "P" and rshift(move.to, 4) % 7 == 0
  board[move.from] = false
  put(promotes and { letter = "Q", side = side } or move.piece, move.to)
  side = -side
end

local function unmake(move)
  side = -side
  board[move.to] = move.captured
  put(move.piece, move.from)
end

local function legal_moves()
  local candidates, legal = {}, {}
  for rank = 0, 112, 16 do
    for from = rank, rank + 7 do
      local piece = board[from]
      if piece and piece.side == side then
        (piece.letter == "P" and pawn_moves or piece_moves)(candidates, from)
      end
    end
  end
  for i = #candidates, 1, -1 do
    local move = candidates[i]
    make(move)
    if not exposed() then legal[#legal + 1] = move end
    unmake(move)
  end
  return legal
end

local function count_lines(depth)
  local moves = legal_moves()
  if depth == 1 then return #moves end
  local total = 0
  for _, move in ipairs(moves) do
    make(move)
    total = total + count_lines(depth - 1)
    unmake(move)
  end
  return total
end

set_up()
for played = 1, size do
  print(count_lines(3))
  local moves = legal_moves()
  if #moves == 0 or played % 40 == 0 then set_up() else make(moves[random(#moves) + 1]) end
end
