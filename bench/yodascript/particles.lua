local Ball = {}
Ball.__index = Ball

function Ball.new(id)
  local ball = { x = id * 7 % 100, y = id * 13 % 50 + 10, dx = (id % 5 - 2) / 4, dy = 0, bounces = 0 }
  return setmetatable(ball, Ball)
end

function Ball:bounce()
  self.y = -self.y
  self.dy = -self.dy
  self.bounces = self.bounces + 1
end

function Ball:move(gravity)
  self.dy = self.dy - gravity
  self.x = self.x + self.dx
  self.y = self.y + self.dy
  if self.x < 0 or self.x > 100 then self.dx = -self.dx end
  if self.y < 0 then self:bounce() end
end

local balls = {}
for k = 0, 199 do balls[k + 1] = Ball.new(k) end
for _ = 1, tonumber(io.read()) do
  for k = 1, #balls do balls[k]:move(0.125) end
end
local bounces, spread = 0, 0
for _, ball in ipairs(balls) do
  bounces = bounces + ball.bounces
  spread = spread + ball.x
end
print(string.format("%d %.0f", bounces, spread * 4))
