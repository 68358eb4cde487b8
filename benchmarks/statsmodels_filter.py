"""The baseline of `benchmarks/run kalman`: statsmodels' likelihood, computed once for each line that is read.

The arguments are a file of big-endian doubles (A, C, then the measurements), the states and the sensors. Q, R and P0
are the identity, and x0 is zero.
"""

import sys
from pathlib import Path

import numpy as np
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter


def main(path: str, states: int, sensors: int) -> None:
    a, c, y = np.split(np.fromfile(path, ">f8").astype(float), [states * states, (states + sensors) * states])
    a = a.reshape(states, states)
    # With no tolerance it never switches to a steady gain.
    model = KalmanFilter(sensors, states, tolerance=0)
    model.bind(y.reshape(-1, sensors))
    model["transition"] = a
    model["design"] = c.reshape(sensors, states)
    model["selection"] = model["state_cov"] = np.eye(states)
    model["obs_cov"] = np.eye(sensors)
    model.initialize_known(np.zeros(states), a @ a.T + np.eye(states))
    if "openblas" not in Path("/proc/self/maps").read_text(encoding="utf-8"):
        sys.exit("statsmodels is not on OpenBLAS; install libopenblas0-pthread")
    for _ in sys.stdin:
        sys.stdout.write(f"{model.loglike()}\n")
        sys.stdout.flush()


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
