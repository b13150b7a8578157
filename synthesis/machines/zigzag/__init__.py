"""The three-thread zigzag machine: one swinging needle, and two loopers that face each other on one shaft.

Each looper catches the loop on its own side and carries it across. The needle enters its triangle on the other side.
"""

from synthesis.machines.zigzag.design import Zigzag
from synthesis.machines.zigzag.solving import solve

__all__ = ["Zigzag", "solve"]
