local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local tokens = { "if", "else", "return", "while", "count", "total", "index", "value", "next",
  "list", "(", ")", "=", "+", ";" }

local function new_line()
  local line = tokens[random(#tokens) + 1]
  for _ = 1, random(5) do line = line .. " " .. tokens[random(#tokens) + 1] end
  return line
end

local function revise(old)
  local lines = {}
  for _, line in ipairs(old) do
    if random(25) ~= 0 then lines[#lines + 1] = line end
    if random(25) == 0 then lines[#lines + 1] = new_line() end
  end
  return lines
end

local function came_down(above, j, d) return j == 0 or (j ~= d and above[j - 1] < above[j]) end

local function shortest_path(old, new)
  local trace, above = {}, { [0] = 0 }
  for d = 0, #old + #new do
    local row = {}
    trace[d] = row
    for j = 0, d do
      local x = came_down(above, j, d) and above[j] or above[j - 1] + 1
      local y = x - (2 * j - d)
      while x < #old and y < #new and old[x + 1] == new[y + 1] do x, y = x + 1, y + 1 end
      row[j] = x
      if x >= #old and y >= #new then return trace end
    end
    above = row
  end
end

local function backtrack(trace, old, new)
  local steps, x, y = {}, #old, #new
  local function note(sign, text)
    steps[#steps + 1] = { sign = sign, text = text, old = x, new = y }
  end
  local function keep_until(start)
    while x > start do
      x, y = x - 1, y - 1
      note(" ", old[x + 1])
    end
  end
  for d = #trace, 1, -1 do
    local above, j = trace[d - 1], (x - y + d) / 2
    if came_down(above, j, d) then
      keep_until(above[j])
      y = y - 1
      note("+", new[y + 1])
    else
      keep_until(above[j - 1] + 1)
      x = x - 1
      note("-", old[x + 1])
    end
  end
  keep_until(0)
  local edits = {}
  for i = #steps, 1, -1 do edits[#edits + 1] = steps[i] end
  return edits
end

local function patched(edits)
  local lines = {}
  for _, edit in ipairs(edits) do
    if edit.sign ~= "-" then lines[#lines + 1] = edit.text end
  end
  return lines
end

local function changed(edit) return edit and edit.sign ~= " " end

local function unified(edits)
  local parts, in_hunk = {}, false
  for i, edit in ipairs(edits) do
    local shown = changed(edits[i - 1]) or changed(edit) or changed(edits[i + 1])
    if shown and not in_hunk then
      parts[#parts + 1] = ("@@ -%d +%d @@\n"):format(edit.old + 1, edit.new + 1)
    end
    if shown then parts[#parts + 1] = edit.sign .. edit.text .. "\n" end
    in_hunk = shown
  end
  return table.concat(parts)
end

local old, report, written = {}, "", 0
for i = 1, 800 do old[i] = new_line() end
for _ = 1, size do
  local new = revise(old)
  local edits = backtrack(shortest_path(old, new), old, new)
  assert(table.concat(patched(edits), "\n") == table.concat(new, "\n"), "the patch is wrong")
  report = unified(edits)
  written, old = written + #report, new
end
print(report .. written)
