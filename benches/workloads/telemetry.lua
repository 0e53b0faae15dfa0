for i = 0, 299999 do
  io.write("tick ", i, " height ", i % 977 + 0.25, " stage ", i % 3, "\n")
end
