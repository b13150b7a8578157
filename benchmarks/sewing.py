"""Tests the designs and the quick checks with simulated thread: `uv run python benchmarks/sewing.py [TABLE ...]`.

Each table is printed as Markdown. The exit status is 1 if a row does not give what it should.
"""

import multiprocessing
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import stitchcad
from generators.analysis.sewing.study import simulate
from stitchcad.machines import MACHINES
from synthesis.thread import skips
from synthesis.thread.outcome import FORMED
from synthesis.thread.simulation.simulator import SEGMENT

STITCHES = 4
VARIATIONS = 20
SEED = 401
TEMPLATES = tuple(f"feed-off-arm-m{number}" for number in (1, 2, 3, 4))
M1 = TEMPLATES[0]
RELEASED = Path(__file__).parents[1] / "tests" / "released" / "0.1.0" / "designs"


class Trial(NamedTuple):
    """A design to sew with. `expected` holds the verdicts that it may get. If it is empty, any will do."""

    template: str
    keys: dict[str, Any]
    expected: tuple[str, ...] = (FORMED,)
    segment: float = SEGMENT


class Outcome(NamedTuple):
    """The quick checks that failed, the stitches, and the length of all the thread in one stitch."""

    failed_checks: tuple[str, ...]
    stitches: tuple[stitchcad.Stitch, ...]
    thread: float

    @property
    def verdict(self) -> str:
        """The skip that came first, because one skip causes others."""
        faults = [each for each in self.stitches if not each.ok]
        return min(faults, key=lambda each: (each.verdict == skips.NOT_SEWN, each.angle)).verdict if faults else FORMED


def frictions() -> list[Trial]:
    return [Trial(name, {"thread.friction": friction}) for name in TEMPLATES for friction in (0.15, 0.25, 0.35)]


def wide() -> list[Trial]:
    """The stitches that cross the seam. The rows with a gauge of 4 are of type 406, and the second is the paper's."""
    templates = ("coverstitch", "zigzag", "zigzag-wide", "spreader")
    two_needles = {"needle.gauge": 4.0, "needle.count": 2}
    rows = (
        {"thread.friction": 0.3},
        {"needle.gauge": 4.8},
        two_needles,
        {**two_needles, "linkage.synthesise": False, "linkage.gap_spread": 0.04},
    )
    at_frictions = [Trial(name, {"thread.friction": friction}) for name in templates for friction in (0.15, 0.25, 0.35)]
    return [*at_frictions, *(Trial("coverstitch", keys) for keys in rows)]


def released() -> list[Trial]:
    """The designs of the first release, as its users saved them. Any verdict will do that `solve` has warned of."""
    return [Trial(str(RELEASED / f"{name}.toml"), {}, ()) for name in ("coverstitch", "zigzag", "spreader")]


def settings() -> list[Trial]:
    """The rows that name the timing have the settings of the Brother DA-927A, from its service manual.

    The second of them also brings the looper's back to 0.2 mm from the descending needle, as that manual does.
    """
    rows = (
        {"stitch.length": 2},
        {"stitch.length": 4},
        {"timing.catch_rise": 4.9, "timing.point_above_eye": 2.7, "looper.gap": 0.1},
        {"timing.catch_rise": 4.9, "timing.point_above_eye": 2.7, "looper.gap": 0.05, "looper.sidestep": 2.14},
        {"needle.diameter": 0.7},
        {"needle.diameter": 1.4},
        {"needle.count": 1},
        {"needle.count": 3},
        {"material.thickness": 6},
    )
    return [Trial(M1, keys) for keys in rows]


def spoiled() -> list[Trial]:
    """A late looper, one with almost no sidestep, and one without take-up."""
    missed_triangle = (skips.LOOPER_THREAD_SIDE, skips.LOOP_SIDE)
    rows = (
        ({"timing.catch_rise": 9.1, "timing.point_above_eye": -1.5}, (skips.LOOP_MISSED,)),
        ({"looper.sidestep": 0.5}, (*missed_triangle, skips.STRUCK)),
        ({"take_up.looper": 0}, missed_triangle),
    )
    return [Trial(M1, {"needle.count": 1, **keys}, expected) for keys, expected in rows]


def halved() -> list[Trial]:
    """The same verdicts must come from segments that are half as long."""
    return [trial._replace(segment=SEGMENT / 2) for trial in (Trial(M1, {"needle.count": 1}), *spoiled())]


def variations() -> list[Trial]:
    """Each is a template with three keys drawn from their ranges. One that cannot be built is drawn again."""
    ranges = {
        "needle.diameter": (0.7, 1.4),
        "needle.gauge": (3.2, 9.6),
        "material.thickness": (1, 6),
        "stitch.length": (2, 4),
        "timing.catch_rise": (1.5, 5),
        "timing.point_above_eye": (1, 3),
        "timing.entry_rise": (5, 10),
        "looper.gap": (0.03, 0.2),
        "looper.depth": (5.5, 9),
        "looper.shaft_offset": (2, 9),
        "looper.sidestep": (2.2, 3.6),
        "looper.point_to_eye": (2.2, 3.6),
        "take_up.looper": (0.95, 1.05),
        "take_up.guide_distance": (4, 8),
    }
    random = np.random.default_rng(SEED)
    trials: list[Trial] = []
    while len(trials) < VARIATIONS:
        keys = {str(key): round(random.uniform(*ranges[key]), 2) for key in random.choice(list(ranges), 3, False)}
        template = TEMPLATES[len(trials) % len(TEMPLATES)]
        try:
            stitchcad.assemble(stitchcad.load(template, keys))
        except stitchcad.DesignError:
            continue
        trials.append(Trial(template, keys, ()))
    return trials


TABLES: dict[str, Callable[[], list[Trial]]] = {
    table.__name__: table for table in (frictions, wide, released, settings, spoiled, halved, variations)
}


def run(trial: Trial) -> Outcome:
    design = stitchcad.load(trial.template, trial.keys)
    machine = MACHINES[design.machine]
    solution = machine.solve(design)
    seam = simulate(machine.assemble(solution), solution, STITCHES, segment=trial.segment)
    failed = tuple(each.name for each in solution.checks if not each.ok)
    return Outcome(failed, seam.stitches, sum(seam.thread_per_stitch.values()))


def is_met(trial: Trial, outcome: Outcome) -> bool:
    """A design that skips must never pass the quick checks, whatever else is expected of it."""
    false_pass = outcome.verdict != FORMED and not outcome.failed_checks
    return not false_pass and (not trial.expected or outcome.verdict in trial.expected)


def lines(trials: list[Trial], outcomes: Iterator[Outcome], missed: list[Trial]) -> Iterator[str]:
    """Yield the rows of a table as its outcomes arrive, and then their count. Trials not met go into `missed`."""
    yield "| template | keys | `solve` | formed | first skip | thread, mm | met |"
    yield "| --- " * 7 + "|"
    counts: Counter[tuple[str, str]] = Counter()
    for trial, outcome in zip(trials, outcomes, strict=True):
        keys = ", ".join(f"{key} = {value:g}" for key, value in trial.keys.items())
        solved = "fails " + ", ".join(outcome.failed_checks) if outcome.failed_checks else "passes"
        formed = f"{sum(each.ok for each in outcome.stitches)} of {len(outcome.stitches)}"
        sews = outcome.verdict == FORMED
        met = is_met(trial, outcome)
        if not met:
            missed.append(trial)
        counts[solved.split()[0], "sews" if sews else "skips"] += 1
        skip, thread = ("", f"{outcome.thread:.1f}") if sews else (outcome.verdict, "")
        cells = (Path(trial.template).stem, keys, solved, formed, skip, thread, "yes" if met else "NO")
        yield f"| {' | '.join(cells)} |"
    yield "\n" + "; ".join(f"`solve` {solved} and it {sews}: {count}" for (solved, sews), count in counts.items())


def main() -> None:
    names = sys.argv[1:] or list(TABLES)
    if unknown := [name for name in names if name not in TABLES]:
        raise SystemExit(f"There is no table called {unknown[0]}. Choose from {', '.join(TABLES)}.")
    missed: list[Trial] = []
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        for name in names:
            print(f"\n## {name}\n")
            trials = TABLES[name]()
            for line in lines(trials, pool.map(run, trials), missed):
                print(line, flush=True)
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
