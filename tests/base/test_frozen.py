"""The quick decorators make what ``dataclass`` makes."""

import pickle
from dataclasses import dataclass, field, replace
from functools import cached_property

import pytest

from petro.base.frozen import frozen, frozen_value
from petro.studies.common.workers import Failure


def bed_made_by(decorator):
    class Bed:
        top: float
        name: str = "sand"
        remark: str = field(default="", compare=False, repr=False)

        @cached_property
        def label(self):
            return f"{self.name} at {self.top}"

    return decorator(Bed)


def behaviour(kind):
    bed = kind(1.0, remark="wet")
    others = [bed, kind(1.0), kind(2.0), replace(bed, name="shale"), (1.0, "sand")]
    return bed.label, repr(bed), [bed == one for one in others], len(set(others))


@pytest.mark.parametrize(("decorator", "by_value"), [(frozen, False), (frozen_value, True)])
def test_showing_comparing_and_hashing_are_those_of_a_dataclass(decorator, by_value):
    usual = dataclass(frozen=True, eq=by_value)
    assert behaviour(bed_made_by(decorator)) == behaviour(bed_made_by(usual))


def test_it_travels_to_a_worker():

    assert pickle.loads(pickle.dumps(Failure("No depths."))) == Failure("No depths.")
