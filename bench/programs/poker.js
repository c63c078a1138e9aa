"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const categories = ["high card", "pair", "two pairs", "three of a kind", "straight", "flush",
  "full house", "four of a kind", "straight flush"];
const players = ["Ada", "Ben", "Cleo", "Dev", "Eve", "Finn"]
  .map((name) => ({ name, chips: 0, wins: 0 }));
const deck = [], tally = categories.map(() => 0);
for (let suit = 0; suit < 4; suit++)
  for (let rank = 0; rank < 13; rank++)
    deck.push({ rank, suit, name: "23456789TJQKA"[rank] + "cdhs"[suit] });
let record = 0, recordHand = "";

function shuffle() {
  for (let i = 51; i > 0; i--) {
    const j = random(i + 1), card = deck[i];
    deck[i] = deck[j];
    deck[j] = card;
  }
}

function highest(ranks, wanted) {
  let kept = 0;
  for (let bit = 4096; bit > 0; bit >>= 1)
    if (ranks & bit) {
      kept |= bit;
      if (--wanted === 0) return kept;
    }
  return 0;
}

function straight(ranks) {
  let runs = (ranks << 1) | (ranks >> 12);
  runs &= runs >> 1;
  runs &= runs >> 2;
  return highest(runs & (runs >> 1), 1);
}

const pack = (category, ranks, kickers) => (category << 26) | (ranks << 13) | kickers;

function evaluate(cards) {
  let once = 0, twice = 0, thrice = 0, four = 0;
  const suits = [0, 0, 0, 0];
  for (const { rank, suit } of cards) {
    const bit = 1 << rank;
    four |= thrice & bit;
    thrice |= twice & bit;
    twice |= once & bit;
    once |= bit;
    suits[suit] |= bit;
  }
  for (const suited of suits) {
    const flush = highest(suited, 5);
    if (flush) {
      const run = straight(suited);
      return run ? pack(8, run, 0) : pack(5, flush, 0);
    }
  }
  if (four) return pack(7, four, highest(once ^ four, 1));
  const triple = highest(thrice, 1);
  if (triple && twice !== triple) return pack(6, triple, highest(twice ^ triple, 1));
  const run = straight(once);
  if (run) return pack(4, run, 0);
  if (triple) return pack(3, triple, highest(once ^ triple, 2));
  const pairs = highest(twice, 2);
  if (pairs) return pack(2, pairs, highest(once ^ pairs, 1));
  return twice ? pack(1, twice, highest(once ^ twice, 3)) : pack(0, 0, highest(once, 5));
}

function showdown() {
  let winners = [], best = 0;
  players.forEach((player, i) => {
    player.chips -= 10;
    const hand = deck.slice(0, 5);
    hand.push(deck[2 * i + 5], deck[2 * i + 6]);
    const score = evaluate(hand);
    tally[score >> 26]++;
    if (score > record) {
      record = score;
      recordHand = hand.map((card) => card.name).join(" ");
    }
    if (score > best) {
      best = score;
      winners = [];
    }
    if (score === best) winners.push(player);
  });
  for (const winner of winners) {
    winner.chips += 60 / winners.length;
    winner.wins++;
  }
}

for (let deal = 0; deal < size; deal++) {
  shuffle();
  showdown();
}
categories.forEach((category, i) => console.log(`${category}: ${tally[i]}`));
for (const { name, wins, chips } of players) console.log(`${name} won ${wins} and has ${chips}`);
console.log(`best hand: ${recordHand}`);
