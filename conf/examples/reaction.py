"""A batch reactor in which 2 A -> B -> waste. For each line "k1 k2 a0", prints A and then B at hours 1 to 12."""
import sys

HOURS = 12
STEPS_PER_HOUR = 20


def rates(a, b, k1, k2):
    return -2 * k1 * a * a, k1 * a * a - k2 * b


def simulate(k1, k2, a):
    """The classical Runge-Kutta method."""
    b, h, states = 0.0, 1 / STEPS_PER_HOUR, []
    for _ in range(HOURS):
        for _ in range(STEPS_PER_HOUR):
            da1, db1 = rates(a, b, k1, k2)
            da2, db2 = rates(a + h / 2 * da1, b + h / 2 * db1, k1, k2)
            da3, db3 = rates(a + h / 2 * da2, b + h / 2 * db2, k1, k2)
            da4, db4 = rates(a + h * da3, b + h * db3, k1, k2)
            a += h / 6 * (da1 + 2 * da2 + 2 * da3 + da4)
            b += h / 6 * (db1 + 2 * db2 + 2 * db3 + db4)
        states.append((a, b))
    return states


for line in sys.stdin:
    course = simulate(*map(float, line.split()))
    print(*(a for a, _ in course), *(b for _, b in course), flush=True)
