for i = 1, io.read("*n") do
  io.write(i, " ", i * i, " ", (i * 2 + 1) / 200, "\n")
end
