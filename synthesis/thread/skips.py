"""The kinds of skip, each with what happened and what to change."""

from synthesis.thread.outcome import Stitch

LOOP_MISSED = "loop missed"
LOOPER_THREAD_SIDE = "triangle missed on the looper thread's side"
LOOP_SIDE = "triangle missed on the loop's side"
OWN_LOOP = "needle through its own loop"
WRONG_TRIANGLE = "needle in the wrong triangle"
SPREAD_LOOP_MISSED = "spread loop missed"
NOT_SHED = "loop not shed"
NOT_DRAWN_UP = "stitch not drawn up"
TRAPPED = "seam trapped on the plate"
STRUCK = "thread struck"
CROSSED = "threads crushed"
BROKEN = "thread broken"
NOT_SEWN = "not sewn"

_EXPLANATIONS = {
    LOOP_MISSED: (
        "The looper's point did not take the needle's loop.",
        "Bring timing.catch_rise, timing.point_above_eye and looper.gap towards their defaults.",
    ),
    LOOPER_THREAD_SIDE: (
        "The needle came down outside the looper's thread, so that thread was not caught.",
        "Let the needle enter earlier in the looper's return with a lower timing.entry_rise, raise looper.sidestep, "
        "or give the looper's thread more take-up.",
    ),
    LOOP_SIDE: (
        "The needle came down on the wrong side of the loop that the looper held, so that loop was dropped.",
        "Raise looper.shaft_offset, so that the loop slides back along the blade, or lower timing.entry_rise.",
    ),
    OWN_LOOP: (
        "The needle came down through the loop that the looper held.",
        "Raise looper.shaft_offset, so that the loop lies further back, or give the needle's thread more take-up.",
    ),
    WRONG_TRIANGLE: (
        "The needle came down through the next needle's loop, or beyond it.",
        "Lower looper.shaft_offset, so that the loops lean less, or widen needle.gauge.",
    ),
    SPREAD_LOOP_MISSED: (
        "The other needle came down outside the loop that the spreader held.",
        "Raise forming.margin, so that the loop is spread wider, or give the needle's thread more take-up.",
    ),
    NOT_SHED: (
        "The old loop was still on the looper at the next catch.",
        "Let the looper return further behind the needle, with a longer looper.stroke or a later catch.",
    ),
    NOT_DRAWN_UP: (
        "The threads interlooped, but they hang loose under the work.",
        "Give the loose thread more take-up in [take_up], or raise its tension in [thread].",
    ),
    TRAPPED: (
        "The stitch has moved on with the work, but its thread is held back in the throat plate.",
        "Widen the slot with throat_plate.hole_diameter, or give the threads more take-up.",
    ),
    STRUCK: (
        "A thread was struck or pinched by a part.",
        "Look at that moment in sewing.html. If the thread is taut there, shed the old loop earlier with a larger "
        "timing.catch_rise. If it is slack, give it more take-up, or widen the gap that pinched it.",
    ),
    CROSSED: (
        "Two strands were pressed so hard together that they would have cut each other.",
        "Lower the tensions in [thread], or the take-up.",
    ),
    BROKEN: (
        "A thread was pulled beyond its strength.",
        "Lower the tensions in [thread], or look in sewing.html for the place where it was held.",
    ),
    NOT_SEWN: ("The run ended before this stitch was finished.", "Mend the fault that ended it."),
}


def skip(kind: str, number: int, needle: str, angle: float, detail: str = "") -> Stitch:
    """Make the verdict on a stitch that failed at a shaft angle. `detail` is a sentence with names or figures."""
    finding, cure = _EXPLANATIONS[kind]
    when = f"At {angle % 360:.0f}° of turn {int(angle // 360)}:"
    return Stitch(number, needle, kind, float(angle), " ".join(filter(None, (when, finding, detail, cure))))
