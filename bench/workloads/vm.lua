local code = { 0, 0, 4, 0, 5, 3, 2, 1, 1, 1, 0, 0, 3, 2, 1, 0, 6, 0, 0, 1, 7, 0 }
local memory = { [0] = io.read("*n"), 0, 1, 1009 }
local accumulator, pc = 0, 0

while true do
  local opcode, operand = code[pc + 1], code[pc + 2]
  pc = pc + 2
  if opcode == 0 then accumulator = memory[operand]
  elseif opcode == 1 then memory[operand] = accumulator
  elseif opcode == 2 then accumulator = accumulator + memory[operand]
  elseif opcode == 3 then accumulator = accumulator - memory[operand]
  elseif opcode == 4 then accumulator = accumulator * memory[operand]
  elseif opcode == 5 then accumulator = accumulator % memory[operand]
  elseif opcode == 6 then
    if accumulator ~= 0 then pc = operand end
  else break end
end
print(accumulator)
