"use strict";
const size = Number(require("fs").readFileSync(0, "utf8"));

let seed = 42;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return seed % limit;
}

const program = `
(define range (lambda (n) (if (= n 0) nil (cons (random 1000) (range (- n 1))))))
(define keep (lambda (test xs) (if (= xs nil) nil
  (if (test (car xs)) (cons (car xs) (keep test (cdr xs))) (keep test (cdr xs))))))
(define fold (lambda (f a xs) (if (= xs nil) a (f (car xs) (fold f a (cdr xs))))))
(define sort (lambda (xs) (if (= xs nil) nil
  (fold cons (cons (car xs) (sort (keep (lambda (x) (< (car xs) x)) (cdr xs))))
    (sort (keep (lambda (x) (< x (car xs))) (cdr xs)))))))
(define main (lambda () (fold (lambda (x a) (- x a)) 0 (sort (range 40)))))`;

const globals = {
  names: new Map([
    ["nil", null],
    ["=", (a) => a[0] === a[1]],
    ["<", (a) => a[0] < a[1]],
    ["-", (a) => a[0] - a[1]],
    ["cons", (a) => [a[0], a[1]]],
    ["car", (a) => a[0][0]],
    ["cdr", (a) => a[0][1]],
    ["random", (a) => random(a[0])],
  ]),
  outer: null,
};

const tokens = program.match(/[()]|[^()\s]+/g).reverse();

function read() {
  const token = tokens.pop();
  if (token !== "(") return isNaN(token) ? token : Number(token);
  const list = [];
  while (tokens.at(-1) !== ")") list.push(read());
  tokens.pop();
  return list;
}

function apply(callee, values) {
  if (typeof callee === "function") return callee(values);
  const names = new Map();
  for (let i = 0; i < values.length; i++) names.set(callee.parameters[i], values[i]);
  return evaluate(callee.body, { names, outer: callee.scope });
}

function evaluate(form, scope) {
  if (typeof form === "number") return form;
  if (typeof form === "string") {
    while (!scope.names.has(form)) scope = scope.outer;
    return scope.names.get(form);
  }
  if (form[0] === "if") return evaluate(form[evaluate(form[1], scope) ? 2 : 3], scope);
  if (form[0] === "lambda") return { parameters: form[1], body: form[2], scope };
  if (form[0] === "define") {
    scope.names.set(form[1], evaluate(form[2], scope));
    return null;
  }
  const callee = evaluate(form[0], scope), values = [];
  for (let i = 1; i < form.length; i++) values.push(evaluate(form[i], scope));
  return apply(callee, values);
}

while (tokens.length > 0) evaluate(read(), globals);
let total = 0;
for (let i = 0; i < size; i++) total += evaluate(["main"], globals);
console.log(String(total));
