"""The bought check spring of a take-up. Its sizes, in mm, and its tensions are assumed, and not from a catalogue.

It is a light wire arm with an eye, which the thread pulls from one stop to the other. Between the stops it keeps the
thread taut, so the take-up need not follow the thread's demand exactly.
"""

from dataclasses import dataclass

HEIGHT = 12.0
"""The distance from the face that the spring's post is screwed into to its arm."""

ARM = 18.0
"""The distance from the post's axis to the eye."""


@dataclass(frozen=True)
class CheckSpring:
    """The arm leaves its first stop at `tension`, in N. At twice that it has given `travel` mm of thread, and stops."""

    tension: float
    travel: float


FOR_NEEDLE = CheckSpring(0.08, 6.0)
FOR_LOOPER = CheckSpring(0.1, 6.0)
