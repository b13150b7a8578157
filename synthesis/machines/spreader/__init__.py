"""The two-thread flat chain stitch machine: each of two spreaders carries one needle's loop under the other needle."""

from synthesis.machines.spreader.design import FlatStitch
from synthesis.machines.spreader.solving import solve

__all__ = ["FlatStitch", "solve"]
