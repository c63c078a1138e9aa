"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const samples = [
  "# Keeping *turtles*",
  "### Food & water",
  "",
  "",
  "A turtle needs **clean water**, a warm lamp and more room than you would think.",
  "Most of them live for decades, so read [the *whole* guide](guide.html) before you buy one.",
  "Keep the tank at 24 < t < 28 degrees, and check it with `probe --tank <n>` every day.",
  "A lone * or [ stays as it is, and so does an escaped \\*star\\*.",
  "- leafy greens, such as **dandelion and *young* kale**",
  "- pellets from [a good shop](shops.html?near=home&open=1)",
  "> Slow and steady wins the race, said *nobody* who had to clean the filter.",
  "    if (hungry && awake) feed(<pellets>);",
];
const entities = new Map([["&", "&amp;"], ["<", "&lt;"], [">", "&gt;"]]);
let html, block = null;

const escape = (text) => text.replace(/[&<>]/g, (character) => entities.get(character));

function upTo(text, start, marker) {
  const at = text.indexOf(marker, start);
  return at < 0 ? null : text.slice(start, at);
}

function inline(text) {
  let result = "";
  for (let at = 0; at < text.length; ) {
    const character = text[at], next = text.charAt(at + 1);
    let inner, address;
    if (character === "\\" && next) {
      result += entities.get(next) ?? next;
      at += 2;
    } else if (character === "`" && (inner = upTo(text, at + 1, "`")) !== null) {
      result += `<code>${escape(inner)}</code>`;
      at += inner.length + 2;
    } else if (character === "*" && next === "*" && (inner = upTo(text, at + 2, "**")) !== null) {
      result += `<strong>${inline(inner)}</strong>`;
      at += inner.length + 4;
    } else if (character === "*" && next !== " " && (inner = upTo(text, at + 1, "*"))) {
      result += `<em>${inline(inner)}</em>`;
      at += inner.length + 2;
    } else if (
      character === "[" &&
      (inner = upTo(text, at + 1, "](")) !== null &&
      (address = upTo(text, at + inner.length + 3, ")")) !== null
    ) {
      result += `<a href="${escape(address)}">${inline(inner)}</a>`;
      at += inner.length + address.length + 4;
    } else {
      result += entities.get(character) ?? character;
      at++;
    }
  }
  return result;
}

function enter(tag) {
  if (tag === block) return;
  if (block) html += `</${block}>\n`;
  block = tag;
  if (tag) html += `<${tag}>\n`;
}

function convertLine(line) {
  if (line === "") {
    enter(null);
  } else if (line.startsWith("#")) {
    const level = line.indexOf(" ");
    enter(null);
    html += `<h${level}>${inline(line.slice(level + 1))}</h${level}>\n`;
  } else if (line.startsWith("- ")) {
    enter("ul");
    html += `<li>${inline(line.slice(2))}</li>\n`;
  } else if (line.startsWith("> ")) {
    enter("blockquote");
    html += inline(line.slice(2)) + "\n";
  } else if (line.startsWith("    ")) {
    enter("pre");
    html += escape(line.slice(4)) + "\n";
  } else {
    enter("p");
    html += inline(line) + "\n";
  }
}

let total = 0;
for (let i = 0; i < size; i++) {
  const source = Array.from({ length: 60 }, () => samples[random(samples.length)]).join("\n");
  html = "";
  source.split("\n").forEach(convertLine);
  enter(null);
  total += html.length;
}
console.log(html + total);
