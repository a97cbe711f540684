"""The period of a pendulum, from its length in metres and its starting angle in degrees."""
import math
import sys

length, angle = float(sys.argv[1]), math.radians(float(sys.argv[2]))
speed, time, step = 0.0, 0.0, 1e-5
while angle > 0:
    speed -= 9.81 / length * math.sin(angle) * step
    angle, time = angle + speed * step, time + step
print("period =", 4 * (time - angle / speed))
