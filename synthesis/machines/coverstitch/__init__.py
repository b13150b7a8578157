"""The coverstitch machine: one looper takes the loops of two or three needles in a row, on a straight stretch."""

from synthesis.machines.coverstitch.design import Coverstitch
from synthesis.machines.coverstitch.solving import solve

__all__ = ["Coverstitch", "solve"]
