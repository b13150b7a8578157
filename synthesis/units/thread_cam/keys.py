"""The keys of the thread control."""

from pydantic import Field

from synthesis.keys import Section


class TakeUp(Section):
    guide_height: float | None = Field(
        None,
        ge=0,
        le=40,
        description="Height of the two fixed eyes of the needle threads above the needle bar's eyelet at its lowest, "
        "in mm. Higher eyes draw the old loop up harder. If left out, it is worked out from the threads' demand.",
    )
    guide_distance: float = Field(
        4.0,
        ge=4,
        le=35,
        description="Distance of those eyes from the eyelet's path, in mm. Nearer eyes take up more thread.",
    )
    looper: float = Field(
        1.0,
        ge=0,
        le=1.2,
        description="Take-up of the looper threads by their cam, as a share of what their demand calls for.",
    )


class CamTakeUp(Section):
    """The take-up of a machine in which every thread has a cam."""

    loop_rise: float = Field(
        3.0,
        ge=0.2,
        le=15,
        description="Rise of a needle from the moment at which its cam casts the thread off until its catch, in mm. "
        "The loop forms in this rise.",
    )
