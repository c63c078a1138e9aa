local sqrt = math.sqrt
local dt = 0.01

local function body(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = vx, vy = vy, vz = vz, mass = mass }
end

local bodies = {
  body(0, 0, 0, 0, 0, 0, 39.5),
  body(4.8, 1.2, 0.1, 0, 2.8, 0.03, 0.038),
  body(8.3, 4.1, 0.4, 0, 1.8, 0.01, 0.011),
  body(12.9, 15.1, 0.2, 1.1, 0, 0.01, 0.0017),
  body(15.4, 25.9, 0.2, 0.98, 0, 0.03, 0.002),
}

local function attract(a, b)
  local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
  local square = dx * dx + dy * dy + dz * dz
  local scale = dt / (square * sqrt(square))
  local pull = b.mass * scale
  a.vx = a.vx - dx * pull
  a.vy = a.vy - dy * pull
  a.vz = a.vz - dz * pull
  pull = a.mass * scale
  b.vx = b.vx + dx * pull
  b.vy = b.vy + dy * pull
  b.vz = b.vz + dz * pull
end

for _ = 1, io.read("*n") do
  for i = 1, 4 do
    for j = i + 1, 5 do attract(bodies[i], bodies[j]) end
  end
  for i = 1, 5 do
    local b = bodies[i]
    b.x = b.x + b.vx * dt
    b.y = b.y + b.vy * dt
    b.z = b.z + b.vz * dt
  end
end
for i = 1, 5 do print(math.floor(bodies[i].x * 1000000)) end
