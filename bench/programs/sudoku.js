"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const puzzles = [
  "..9748...7.........2.1.9.....7...24..64.1.59..98...3.....8.3.2.........6...2759..",
  "1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...3..",
  "..53.....8......2..7..1.5..4....53...1..7...6..32...8..6.5....9..4....3......97..",
];
let cells, open, solutions, solution, guesses = 0;

function shuffled(list) {
  for (let i = list.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [list[i], list[j]] = [list[j], list[i]];
  }
  return list;
}

function disguise(puzzle) {
  const names = shuffled([..."123456789"]), bands = shuffled([0, 27, 54]);
  const reordered = bands.map((start) => puzzle.slice(start, start + 27)).join("");
  return reordered.replace(/\d/g, (digit) => names[digit - 1]);
}

function toggle(cell, digit) {
  cell.digit = digit;
  cell.row.used ^= 1 << digit;
  cell.column.used ^= 1 << digit;
  cell.box.used ^= 1 << digit;
}

function setUp(puzzle) {
  const newUnits = () => Array.from({ length: 9 }, () => ({ used: 0 }));
  const rows = newUnits(), columns = newUnits(), boxes = newUnits();
  cells = [];
  open = [];
  for (let i = 0; i < 81; i++) {
    const y = Math.floor(i / 9), x = i % 9, box = boxes[Math.floor(y / 3) * 3 + Math.floor(x / 3)];
    const cell = { row: rows[y], column: columns[x], box, digit: 0 };
    cells.push(cell);
    if (puzzle[i] === ".") open.push(cell);
    else toggle(cell, Number(puzzle[i]));
  }
}

const candidates = (cell) => ~(cell.row.used | cell.column.used | cell.box.used) & 1022;

function countBits(bits) {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

function mostConstrained() {
  let fewest = 10, best = 0;
  for (let i = 0; i < open.length && fewest > 1; i++) {
    const count = countBits(candidates(open[i]));
    if (count < fewest) {
      fewest = count;
      best = i;
    }
  }
  return best;
}

function search() {
  if (open.length === 0) {
    solutions++;
    solution = cells.map((cell) => cell.digit).join("");
    return;
  }
  const index = mostConstrained();
  const [cell] = open.splice(index, 1);
  const allowed = candidates(cell);
  for (let digit = 1; digit <= 9; digit++) {
    if ((allowed >> digit) & 1) {
      guesses++;
      toggle(cell, digit);
      search();
      toggle(cell, digit);
    }
  }
  open.splice(index, 0, cell);
}

for (let round = 0; round < size; round++) {
  setUp(disguise(puzzles[random(puzzles.length)]));
  solutions = 0;
  search();
  console.log(`${solutions} ${solution}`);
}
console.log(`${guesses} guesses`);
