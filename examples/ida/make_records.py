"""Writes the synthetic records in records/. They come from a formula, and suit no real design.

Each is a sum of sines under an envelope, with the amplitudes of a Kanai-Tajimi spectrum.
"""

import math
from pathlib import Path

TIME_STEP, VALUES, PEAK = 0.02, 500, 0.3  # s, and g.
GOLDEN = (math.sqrt(5) - 1) / 2


def amplitude(frequency: float, of_soil: float) -> float:
    """Of white noise that has passed through soil with 60 % damping, less its slowest waves."""
    ratio = (frequency / of_soil) ** 2
    soil = (1 + 1.44 * ratio) / ((1 - ratio) ** 2 + 1.44 * ratio)
    return math.sqrt(soil) * frequency**2 / (frequency**2 + 0.09)


def accelerations(number: int) -> list[float]:
    of_soil = 0.9 + 0.2 * number  # Hz
    waves = [
        (0.1 * k, amplitude(0.1 * k, of_soil), k * k * (number + 0.5) * GOLDEN % 1)
        for k in range(2, 80)
    ]
    values = []
    for i in range(VALUES):
        time = i * TIME_STEP
        envelope = (time / 3) ** 2 * math.exp(2 - 2 * time / 3) * min(1.0, (VALUES - 1 - i) / 100)
        values.append(envelope * sum(a * math.sin(math.tau * (f * time + p)) for f, a, p in waves))
    return [PEAK * value / max(map(abs, values)) for value in values]


def at2_text(number: int) -> str:
    values = accelerations(number)
    lines = [
        "SYNTHETIC RECORD, MADE BY THE FORMULA IN make_records.py",
        f"Number {number}. This is no real earthquake, and is not for design.",
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {VALUES}, DT= {TIME_STEP} SEC",
        *("".join(f"{v:8.4f}" for v in values[i : i + 10]) for i in range(0, VALUES, 10)),
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for number in range(1, 9):
        (Path(__file__).parent / "records" / f"synthetic-{number}.at2").write_text(at2_text(number))
