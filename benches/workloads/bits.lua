local x, crc = 2463534242, 0xFFFFFFFF
for _ = 1, 2000000 do
  x = x ~ ((x << 13) & 0xFFFFFFFF)
  x = x ~ (x >> 17)
  x = x ~ ((x << 5) & 0xFFFFFFFF)
  crc = crc ~ (x & 255)
  for _ = 1, 8 do
    if crc & 1 == 1 then crc = (crc >> 1) ~ 0xEDB88320 else crc = crc >> 1 end
  end
end
print(crc)
