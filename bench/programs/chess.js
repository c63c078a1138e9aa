"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const kinds = {
  N: { steps: [-33, -31, -18, -14, 14, 18, 31, 33], slides: false },
  B: { steps: [-17, -15, 15, 17], slides: true },
  R: { steps: [-16, -1, 1, 16], slides: true },
  Q: { steps: [-17, -16, -15, -1, 1, 15, 16, 17], slides: true },
  K: { steps: [-17, -16, -15, -1, 1, 15, 16, 17], slides: false },
};
const attackers = [..."NBRQK"];
let board, kings, side;

function setUp() {
  board = new Array(128).fill(null);
  [..."RNBQKBNR"].forEach((letter, file) => {
    board[file] = { letter, side: 1 };
    board[file + 16] = { letter: "P", side: 1 };
    board[file + 96] = { letter: "P", side: -1 };
    board[file + 112] = { letter, side: -1 };
  });
  kings = new Map([[1, 4], [-1, 116]]);
  side = 1;
}

const onBoard = (square) => (square & 0x88) === 0;

function addMove(moves, from, to) {
  moves.push({ from, to, piece: board[from], captured: board[to] });
}

function pawnMoves(moves, from) {
  const ahead = from + side * 16;
  for (let to = ahead - 1; to <= ahead + 1; to += 2)
    if (onBoard(to) && board[to]?.side === -side) addMove(moves, from, to);
  if (board[ahead]) return;
  addMove(moves, from, ahead);
  if (from >> 4 === (side === 1 ? 1 : 6) && !board[ahead + side * 16])
    addMove(moves, from, ahead + side * 16);
}

function pieceMoves(moves, from) {
  const { steps, slides } = kinds[board[from].letter];
  for (const step of steps) {
    for (let to = from + step; onBoard(to); to += step) {
      if (board[to]?.side !== side) addMove(moves, from, to);
      if (board[to] || !slides) break;
    }
  }
}

function holds(square, letter) {
  const piece = onBoard(square) ? board[square] : null;
  return piece !== null && piece.side === side && piece.letter === letter;
}

function attacks(letter, target) {
  const { steps, slides } = kinds[letter];
  for (const step of steps) {
    let square = target + step;
    while (slides && onBoard(square) && !board[square]) square += step;
    if (holds(square, letter)) return true;
  }
  return false;
}

function exposed() {
  const target = kings.get(-side), behind = target - side * 16;
  if (holds(behind - 1, "P") || holds(behind + 1, "P")) return true;
  return attackers.some((letter) => attacks(letter, target));
}

function put(piece, square) {
  board[square] = piece;
  if (piece.letter === "K") kings.set(side, square);
}

function make({ from, to, piece }) {
  board[from] = null;
  put(piece.letter === "P" && (to >> 4) % 7 === 0 ? { letter: "Q", side } : piece, to);
  side = -side;
}

function unmake({ from, to, piece, captured }) {
  side = -side;
  board[to] = captured;
  put(piece, from);
}

function legalMoves() {
  const candidates = [];
  for (let from = 0; from < 128; from = (from + 9) & ~8) {
    if (board[from]?.side !== side) continue;
    if (board[from].letter === "P") pawnMoves(candidates, from);
    else pieceMoves(candidates, from);
  }
  return candidates.reverse().filter((move) => {
    make(move);
    const legal = !exposed();
    unmake(move);
    return legal;
  });
}

function countLines(depth) {
  const moves = legalMoves();
  if (depth === 1) return moves.length;
  let total = 0;
  for (const move of moves) {
    make(move);
    total += countLines(depth - 1);
    unmake(move);
  }
  return total;
}

setUp();
for (let played = 1; played <= size; played++) {
  console.log(String(countLines(3)));
  const moves = legalMoves();
  if (moves.length === 0 || played % 40 === 0) setUp();
  else make(moves[random(moves.length)]);
}
