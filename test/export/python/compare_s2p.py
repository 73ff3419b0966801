"""How far a Touchstone file lies from baseline.py. Takes the file and baseline.py's path, and reads a case as JSON."""
import json
import os
import sys

import numpy as np

sys.path.insert(0, os.path.dirname(sys.argv[2]))
import baseline

case = json.load(sys.stdin)
rows = np.loadtxt(sys.argv[1], comments=["!", "#"])[::8]
f, (s11, s21, s12, s22) = rows[:, 0], (rows[:, 1::2] + 1j * rows[:, 2::2]).T
widths = baseline.widths(case, np.array(case["coefficients"]), (np.arange(2000) + 0.5) / 2000)
ends = baseline.impedance(case["reference"], f)
forward, gain = baseline.respond(case["board"], widths, case["length"], f, ends, ends)
backward, _ = baseline.respond(case["board"], widths[::-1], case["length"], f, ends, ends)
# Into a short, the reflection is S11 - S21 S12 / (1 + S22), which holds the phase of the transmission.
shorted, _ = baseline.respond(case["board"], widths, case["length"], f, ends, 0 * ends)
differences = [s11 - forward, s22 - backward, abs(s21) - gain**0.5, s21 * s12 - (forward - shorted) * (1 + backward)]
print(json.dumps([abs(difference).max() for difference in differences]))
