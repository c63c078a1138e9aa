"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const tokens = "if else return while count total index value next list ( ) = + ;".split(" ");

function newLine() {
  let line = tokens[random(tokens.length)];
  for (let more = random(5); more > 0; more--) line += " " + tokens[random(tokens.length)];
  return line;
}

function revise(before) {
  const lines = [];
  for (const line of before) {
    if (random(25) !== 0) lines.push(line);
    if (random(25) === 0) lines.push(newLine());
  }
  return lines;
}

const cameDown = (above, j, d) => j === 0 || (j !== d && above[j - 1] < above[j]);

function shortestPath(before, after) {
  const trace = [];
  for (let d = 0, above = [0]; ; d++) {
    const row = [];
    trace.push(row);
    for (let j = 0; j <= d; j++) {
      let x = cameDown(above, j, d) ? above[j] : above[j - 1] + 1, y = x - (2 * j - d);
      while (x < before.length && y < after.length && before[x] === after[y]) x++, y++;
      row.push(x);
      if (x >= before.length && y >= after.length) return trace;
    }
    above = row;
  }
}

function backtrack(trace, before, after) {
  const steps = [];
  let x = before.length, y = after.length;
  const note = (sign, text) => steps.push({ sign, text, old: x, new: y });
  const keepUntil = (start) => {
    while (x > start) {
      y--;
      note(" ", before[--x]);
    }
  };
  for (let d = trace.length - 1; d > 0; d--) {
    const above = trace[d - 1], j = (x - y + d) / 2;
    if (cameDown(above, j, d)) {
      keepUntil(above[j]);
      note("+", after[--y]);
    } else {
      keepUntil(above[j - 1] + 1);
      note("-", before[--x]);
    }
  }
  keepUntil(0);
  return steps.reverse();
}

const patched = (edits) => edits.filter(({ sign }) => sign !== "-").map(({ text }) => text);

function unified(edits) {
  const changed = (i) => i >= 0 && i < edits.length && edits[i].sign !== " ";
  let text = "", inHunk = false;
  edits.forEach((edit, i) => {
    const shown = changed(i - 1) || changed(i) || changed(i + 1);
    if (shown && !inHunk) text += `@@ -${edit.old + 1} +${edit.new + 1} @@\n`;
    if (shown) text += edit.sign + edit.text + "\n";
    inHunk = shown;
  });
  return text;
}

let before = Array.from({ length: 800 }, newLine), report = "", written = 0;
for (let i = 0; i < size; i++) {
  const after = revise(before);
  const edits = backtrack(shortestPath(before, after), before, after);
  if (patched(edits).join("\n") !== after.join("\n")) throw new Error("the patch is wrong");
  report = unified(edits);
  written += report.length;
  before = after;
}
console.log(report + written);
