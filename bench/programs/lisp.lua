local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local program = [[
(define range (lambda (n) (if (= n 0) nil (cons (random 1000) (range (- n 1))))))
(define keep (lambda (test xs) (if (= xs nil) nil
  (if (test (car xs)) (cons (car xs) (keep test (cdr xs))) (keep test (cdr xs))))))
(define fold (lambda (f a xs) (if (= xs nil) a (f (car xs) (fold f a (cdr xs))))))
(define sort (lambda (xs) (if (= xs nil) nil
  (fold cons (cons (car xs) (sort (keep (lambda (x) (< (car xs) x)) (cdr xs))))
    (sort (keep (lambda (x) (< x (car xs))) (cdr xs)))))))
(define main (lambda () (fold (lambda (x a) (- x a)) 0 (sort (range 40)))))]]

local empty = {}
local globals = { names = {
  ["nil"] = empty,
  ["="] = function(a) return a[1] == a[2] end,
  ["<"] = function(a) return a[1] < a[2] end,
  ["-"] = function(a) return a[1] - a[2] end,
  cons = function(a) return { a[1], a[2] } end,
  car = function(a) return a[1][1] end,
  cdr = function(a) return a[1][2] end,
  random = function(a) return random(a[1]) end,
} }

local tokens, at = {}, 1
for token in program:gsub("[()]", " %0 "):gmatch("%S+") do tokens[#tokens + 1] = token end

local function read()
  local token = tokens[at]
  at = at + 1
  if token ~= "(" then return tonumber(token) or token end
  local list = {}
  while tokens[at] ~= ")" do list[#list + 1] = read() end
  at = at + 1
  return list
end

local evaluate

local function apply(callee, arguments)
  if type(callee) == "function" then return callee(arguments) end
  local names = {}
  for i, name in ipairs(callee.parameters) do names[name] = arguments[i] end
  return evaluate(callee.body, { names = names, outer = callee.scope })
end

function evaluate(form, scope)
  if type(form) == "number" then return form end
  if type(form) == "string" then
    while scope.names[form] == nil do scope = scope.outer end
    return scope.names[form]
  end
  local head = form[1]
  if head == "if" then return evaluate(form[evaluate(form[2], scope) and 3 or 4], scope) end
  if head == "lambda" then return { parameters = form[2], body = form[3], scope = scope } end
  if head == "define" then
    scope.names[form[2]] = evaluate(form[3], scope)
    return empty
  end
  local callee, arguments = evaluate(head, scope), {}
  for i = 2, #form do arguments[i - 1] = evaluate(form[i], scope) end
  return apply(callee, arguments)
end

while at <= #tokens do evaluate(read(), globals) end
local total = 0
for _ = 1, size do total = total + evaluate({ "main" }, globals) end
print(total)
