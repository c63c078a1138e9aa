local size = io.read("*n")

local seed = 42
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local samples = {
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
}
local entities = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }
local html, block

local function emit(text) html[#html + 1] = text end

local function escape(text) emit((text:gsub("[&<>]", entities))) end

local function up_to(text, start, marker)
  local at = text:find(marker, start, true)
  return at and text:sub(start, at - 1)
end

local inline

-- Converts the span that starts at a position, if one does, and returns its length.
local function span(text, at, character)
  local following = text:sub(at + 1, at + 1)
  if character == "\\" and following ~= "" then
    emit(entities[following] or following)
    return 2
  elseif character == "`" then
    local code = up_to(text, at + 1, "`")
    if not code then return end
    emit("<code>") escape(code) emit("</code>")
    return #code + 2
  elseif character == "*" and following == "*" then
    local inner = up_to(text, at + 2, "**")
    if not inner then return end
    emit("<strong>") inline(inner) emit("</strong>")
    return #inner + 4
  elseif character == "*" and following ~= " " then
    local inner = up_to(text, at + 1, "*")
    if not inner then return end
    emit("<em>") inline(inner) emit("</em>")
    return #inner + 2
  elseif character == "[" then
    local caption = up_to(text, at + 1, "](")
    local address = caption and up_to(text, at + #caption + 3, ")")
    if not address then return end
    emit('<a href="') escape(address) emit('">') inline(caption) emit("</a>")
    return #caption + #address + 4
  end
end

function inline(text)
  local at = 1
  while at <= #text do
    local character = text:sub(at, at)
    local length = span(text, at, character)
    if not length then emit(entities[character] or character) end
    at = at + (length or 1)
  end
end

local function enter(tag)
  if tag == block then return end
  if block then emit("</" .. block .. ">\n") end
  block = tag
  if tag then emit("<" .. tag .. ">\n") end
end

local function convert_line(line)
  if line == "" then
    enter(nil)
  elseif line:sub(1, 1) == "#" then
    local level = line:find(" ", 1, true) - 1
    enter(nil)
    emit("<h" .. level .. ">") inline(line:sub(level + 2)) emit("</h" .. level .. ">\n")
  elseif line:sub(1, 2) == "- " then
    enter("ul") emit("<li>") inline(line:sub(3)) emit("</li>\n")
  elseif line:sub(1, 2) == "> " then
    enter("blockquote") inline(line:sub(3)) emit("\n")
  elseif line:sub(1, 4) == "    " then
    enter("pre") escape(line:sub(5)) emit("\n")
  else
    enter("p") inline(line) emit("\n")
  end
end

local function convert(markdown)
  html = {}
  for line in (markdown .. "\n"):gmatch("(.-)\n") do convert_line(line) end
  enter(nil)
  return table.concat(html)
end

local total, page = 0, ""
for _ = 1, size do
  local lines = {}
  for i = 1, 60 do lines[i] = samples[random(#samples) + 1] end
  page = convert(table.concat(lines, "\n"))
  total = total + #page
end
print(page .. total)
