"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}
const choose = (list) => list[random(list.length)];

const symbols = ["ACME", "BOLT", "CORN", "DYNE"];
const traders = ["alder", "birch", "cedar", "elm", "hazel", "larch", "maple", "oak"];
const books = new Map(symbols.map((symbol) =>
  [symbol, { bids: [], asks: [], fair: 5000, last: 0, volume: 0, trades: 0 }]));
const accounts = new Map(traders.map((name) => [name, { cash: 0, shares: 0 }]));
const resting = new Map();

function newOrder(book, id) {
  const sign = 2 * random(2) - 1, trader = choose(traders);
  const price = book.fair + (random(40) - 28) * sign, left = (random(20) + 1) * 10;
  return { id, sign, trader, price, left, side: sign > 0 ? book.bids : book.asks };
}

function locate({ side, price, sign }) {
  let low = 0, high = side.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((side[middle].price - price) * sign < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function withdraw(order) {
  resting.delete(order.id);
  const index = locate(order), { orders } = order.side[index];
  orders.splice(orders.indexOf(order), 1);
  if (orders.length === 0) order.side.splice(index, 1);
}

function settle(order, quantity, price) {
  const account = accounts.get(order.trader), bought = order.sign * quantity;
  order.left -= quantity;
  account.shares += bought;
  account.cash -= bought * price;
}

function trade(book, maker, order) {
  const quantity = Math.min(maker.left, order.left);
  settle(maker, quantity, maker.price);
  settle(order, quantity, maker.price);
  book.last = maker.price;
  book.volume += quantity;
  book.trades++;
  if (maker.left === 0) withdraw(maker);
}

function rest(order) {
  resting.set(order.id, order);
  const { side, price } = order, index = locate(order);
  if (index === side.length || side[index].price !== price)
    side.splice(index, 0, { price, orders: [] });
  side[index].orders.push(order);
}

function submit(book, order) {
  const opposite = order.sign > 0 ? book.asks : book.bids;
  while (opposite.length > 0) {
    const level = opposite[opposite.length - 1];
    if ((order.price - level.price) * order.sign < 0) break;
    trade(book, level.orders[0], order);
    if (order.left === 0) return;
  }
  rest(order);
}

let expired = 0;
for (let id = 0; id < size; id++) {
  const book = books.get(choose(symbols));
  book.fair = Math.max(book.fair + random(3) - 1, 100);
  submit(book, newOrder(book, id));
  const stale = resting.get(id - 2000);
  if (stale) {
    expired++;
    withdraw(stale);
  }
}
for (const [symbol, { trades, volume, last, bids, asks }] of books)
  console.log(`${symbol} ${trades} trades of ${volume} shares, last at ${(last / 100).toFixed(2)}`
    + ` with levels ${bids.length} ${asks.length}`);
for (const [name, { cash, shares }] of accounts)
  console.log(`${name} cash ${cash} shares ${shares}`);
console.log(`${resting.size} resting, ${expired} expired`);
