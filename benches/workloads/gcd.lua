local seed, total = 7, 0
for i = 0, 2999999 do
  seed = seed * 16807 % 2147483647
  local a, b = seed % 100000 + 1, i % 5000 + 1
  repeat a, b = b, a % b until b == 0
  total = total + a
end
print(total)
