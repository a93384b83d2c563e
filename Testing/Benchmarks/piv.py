"""The demo's simulated PIV: each filter on its defaults, beside a tuned median and Gaussian."""

import sys
from pathlib import Path

from paraview import simple

from problems import METHODS

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).resolve().parents[2] / "Examples"))
    from simulated_piv import WakePiv, vorticity_of

    piv = WakePiv()
    filtered = piv.best_filtered()
    rows = {"Median and Gaussian, tuned": piv.errors(filtered, vorticity_of(filtered))}
    for title, name in METHODS.items():
        rows[title] = piv.errors_of(getattr(simple, name)(Input=piv.samples))
    print("| Error, % | Velocity | Vorticity |\n|---|---|---|")
    for title, (velocity, vorticity) in rows.items():
        print(f"| {title} | {velocity:.1f} | {vorticity:.1f} |")
