local n, a, b, total = 300, {}, {}, 0.0
for i = 0, n * n - 1 do
  a[i] = i % 7 / 4
  b[i] = i % 5 / 2
end
for i = 0, n - 1 do
  for j = 0, n - 1 do
    local sum = 0.0
    for k = 0, n - 1 do sum = sum + a[i * n + k] * b[k * n + j] end
    total = total + sum
  end
end
print(math.floor(total))
