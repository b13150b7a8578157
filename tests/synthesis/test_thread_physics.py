"""The simulated thread against closed forms, and its promise that nothing passes through anything unreported."""

import math

import numpy as np
import pytest
import trimesh

from synthesis.thread.keys import Thread
from synthesis.thread.simulation import arrays
from synthesis.thread.simulation.simulator import BENDING, SEGMENT, Scene, Simulator, Solid, Strand
from synthesis.thread.simulation.supply import settle_spans

STEPS = 361
SHARE = np.linspace(0, 1, STEPS)


def still(vector):
    return np.tile(np.asarray(vector, float), (STEPS, *(1,) * np.ndim(vector)))


def supplied(start, tension):
    """A thread whose supply lies straight behind the end of `start`."""
    start = np.asarray(start, float)
    inwards = (start[-2] - start[-1]) / math.dist(start[-2], start[-1])
    return Strand(start, still([start[-1] - 30 * inwards, start[-1]]), still(inwards), tension)


@pytest.mark.parametrize(("friction", "wrap"), [(0.15, 180), (0.25, 90), (0.35, 180)])
def test_the_capstan_equation(friction, wrap):
    """The work pulls a thread towards +Y round a fixed post, against its tensioner."""
    post = Solid("post", trimesh.creation.cylinder(3.0, 4.0, sections=256).triangles, still(np.eye(4)))
    turns = np.radians(np.linspace(0, -wrap, 60))
    arc = 3.12 * np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    leaving = np.array([math.sin(turns[-1]), -math.cos(turns[-1]), 0])
    strand = supplied([(3.12, 6, 0), *arc, arc[-1] + 6 * leaving], tension=0.3)
    scene = Scene(Thread(friction=friction), [strand], 8 * SHARE, 3000, 0.05, 60, [post])
    simulator = Simulator(scene, 0)
    pulls = []
    for angle in range(180, 361, 2):
        simulator.advance_to(angle)
        lengths = np.linalg.norm(np.diff(simulator.nodes(0)[2:20], axis=0), axis=1)
        pulls.append(80 * (lengths.mean() / 0.2 - 1))
    assert np.mean(pulls) == pytest.approx(0.3 * math.exp(friction * math.radians(wrap)), rel=0.03)


@pytest.mark.parametrize("segment", [SEGMENT, SEGMENT / 2])
def test_a_cantilever_sags_under_its_own_weight(segment):
    """The clamp is the middle of the first segment, whose two nodes are fixed. The tip swings about its sag."""
    step = segment * 0.24
    scene = Scene(Thread(), [Strand(np.array([(0.0, 0, 0), (12.001, 0, 0)]))], 0 * SHARE, 100, 2.0, 20, segment=segment)
    simulator = Simulator(scene, 0)
    tips = []
    for angle in np.arange(1.0, 360.0, 0.25):
        simulator.advance_to(angle)
        tips.append(simulator.nodes(0)[-1, 2])
    weight = 27e-9 * 9.81  # N for each mm
    length = 12.0  # from the clamp to the end of the last node's share of the mass
    at_tip = length - step / 2
    sag = weight * at_tip**2 * (6 * length**2 - 4 * length * at_tip + at_tip**2) / (24 * BENDING)
    assert -np.mean(tips[len(tips) // 3 :]) == pytest.approx(sag, rel=0.03)


@pytest.mark.parametrize(
    ("start", "drawn", "tensions"), [([0, 0, 0], 2, [0.3, 0.6, 1.8]), ([0, 0, -4], 1, [0.3, 0.6, 0.2])]
)
def test_guides_hold_by_the_capstan_equation_in_both_directions(start, drawn, tensions):
    """One span is drawn out by 9 mm, in steps as small as those of a run."""
    stiffness = np.array([2.0, 5.0, 1.0])
    stretch = np.array(start, float)
    for _ in range(9000):
        stretch[drawn] += 0.001
        settle_spans(stretch, stiffness, np.array([2.0, 3.0, 1.0]), 0.3, np.zeros(3))
    assert stiffness * stretch == pytest.approx(tensions, rel=0.005)


def pushed_by_a_knife(tension):
    """A sharp edge moves 4 mm across a thread that lies along Y."""
    section = np.array([(-0.3, 0.0), (-3, 0.2), (-3, -0.2)])
    knife = trimesh.convex.convex_hull([(x, y + 0.03, z) for x, y in section for z in (-3, 3)])
    poses = still(np.eye(4))
    poses[:, 0, 3] = 4 * SHARE
    strand = supplied([(0, 6, 0), (0, -6, 0)], tension)
    thread = Thread(tex=200.0, stiffness=1000.0)
    scene = Scene(thread, [strand], 0 * SHARE, 3000, 4 / 360, 40, [Solid("knife", knife.triangles, poses)])
    simulator = Simulator(scene, 0)
    simulator.advance_to(359)
    return simulator


def test_a_knife_carries_a_thread_along_and_does_not_pass_through_it():
    simulator = pushed_by_a_knife(0.3)
    assert simulator.state.fault[0] == arrays.NO_FAULT
    assert simulator.nodes(0)[:, 0].max() == pytest.approx(4 * 359 / 360 - 0.3 + 0.12, abs=0.04)


def test_a_knife_that_presses_into_a_thread_is_reported_before_it_is_through():
    simulator = pushed_by_a_knife(1000.0)
    assert simulator.state.fault[0] == arrays.STRUCK
    assert simulator.nodes(0)[:, 0].max() > 4 * simulator.angle / 360 - 0.3


def hooked(tension):
    """Two threads are hooked into each other, and the supply of the second moves away."""
    first = supplied([(-1, 5, 0), (-1, 0, 0), (1, 0, 0), (1, 5, 0)], tension)
    second = supplied([(0, -5, -1), (0, 1, -1), (0, 1, 1), (0, -5, 1)], tension)
    second.guides[:, 0, 1] -= 30 * SHARE
    second.guides[:, 1, 1] -= 8 * SHARE
    simulator = Simulator(Scene(Thread(tex=200.0), [first, second], 0 * SHARE, 3000, 0.05, 60), 0)
    simulator.advance_to(359)
    return simulator


def test_hooked_threads_stay_hooked():
    simulator = hooked(0.3)
    first, second = simulator.nodes(0), simulator.nodes(1)
    assert simulator.state.fault[0] == arrays.NO_FAULT
    assert np.linalg.norm(first[:, None] - second, axis=2).min() < 0.3
    assert first[:, 1].min() < second[:, 1].max()


def test_threads_that_are_pulled_into_each_other_are_reported_before_they_are_through():
    simulator = hooked(1000.0)
    assert simulator.state.fault[0] in (arrays.CROSSED, arrays.BROKEN)
    assert simulator.nodes(0)[:, 1].min() < simulator.nodes(1)[:, 1].max()


@pytest.mark.parametrize(("excess", "tension", "given"), [(0.05, 0.05, 0), (3.15, 0.15, 3), (6.5, 0.5, 6), (-1, -1, 0)])
def test_a_check_spring_yields_between_its_stops(excess, tension, given):
    """The spring starts at 0.1 N, and has given 6 mm at 0.2 N. The span has 1 N/mm, and its guides hold."""
    stretch = np.array([excess], float)
    found = settle_spans(stretch, np.ones(1), np.ones(1), 9.0, np.array([0, 0.1, 6.0]))
    assert (stretch[0], found) == pytest.approx((tension, given))
