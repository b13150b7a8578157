"""The figures of the paper: its own linkage, and the elliptical path that it replaces."""

import numpy as np

from synthesis.linkages.five_bar import TURN
from synthesis.linkages.five_bar_fit import FiveBarRequirements, gap_spread
from synthesis.units.five_bar.keys import FiveBarLinkage
from synthesis.units.five_bar.linkage import given_linkage

_LEVER_RATIO = 2.2  # EF/CD
_SHIFT = 2.8  # along the seam, mm


def figures(requirements: FiveBarRequirements, stroke: float, looper_return: float) -> dict[str, float]:
    """Return the figures of the reconstruction, and the gap spread of an ellipse with this stroke and return."""
    paper = FiveBarLinkage()
    reconstruction = given_linkage(paper, requirements.catch, _LEVER_RATIO * paper.rocker_length)
    path = reconstruction.point(TURN)
    from_middle = (looper_return + requirements.spacings) / (stroke / 2) - 1
    return {
        "catch_angle": requirements.catch,
        "entry_angle": requirements.entry,
        "looper_stroke": float(np.ptp(path.real)),
        "looper_shift": float(np.ptp(path.imag)),
        "shift_at_needle": reconstruction.shift_on_return(requirements.catch),
        "gap_spread": gap_spread(reconstruction, requirements),
        "elliptical_gap_spread": float(np.ptp(_SHIFT / 2 * np.sqrt(np.maximum(1 - from_middle**2, 0)))),
    }
