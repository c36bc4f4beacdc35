import itertools
import math
from fractions import Fraction

import pytest

import cas_algebra as cas

P, Q = 2**127 - 1, 2**128 - 159


def test_a_factor_from_its_top_bits():
    low = P % 2**40
    found = cas.roots(f"x + {P - low}", P * Q, bound="2^40", divisor=2**126)
    assert isinstance(found, cas.SmallRoots) and (found.bound, found.modulus) == (2**40, P * Q)
    assert (list(found), len(found), found.divisors) == ([low], 1, {low: P})
    assert low in found and low - 1 not in found and Fraction(1, 2) not in found
    assert str(found) == f"{low} (divisor {P})" and str(low) in found.latex()
    assert cas.count(f"x + {P - low}", P * Q, bound=2**40, divisor="2^126") == 1


def test_none():
    found = cas.roots("x^2 + 1", 7, bound=10)
    assert not found and list(found) == [] and 0 not in found and str(found).startswith("no roots")


def test_pages_keep_each_divisor_with_its_root():
    want = {r: math.gcd(r * r - 1, 360) for r in range(-2000, 2001) if math.gcd(r * r - 1, 360) >= 8}
    found = cas.roots("x^2 - 1", 360, bound=2000, divisor=8)
    assert list(found.items()) == list(want.items()) and list(found) == list(want) and found.count > 1024
    assert all((r in found) == (r in want) for r in [*range(-2002, -1990), *range(1990, 2003)])
    assert cas.roots("x^2 - 1", 360, bound=2000, divisor=8, limit=3) == list(want)[:3]


def test_a_set_of_any_size():
    bound = 10**5000
    found = cas.roots("x", 10, bound=bound, divisor=5)
    assert found.count == 2 * bound // 5 + 1 and bound in found and bound - 1 not in found
    assert list(itertools.islice(found.items(), 2)) == [(-bound, 10), (5 - bound, 5)]


def test_many(tmp_path):
    first, second, third = cas.batch(["x - 1", {"f": "x - 1", "bound": 1}, {"f": "x", "cmd": "factors"}], cmd="roots", mod=7, bound=8)
    assert (list(first), second.divisors, third.option) == ([-6, 1, 8], {1: 7}, "bound")
    assert {m: list(roots) for m, roots in cas.roots("x - 1", range(4, 6), bound=3).items()} == {4: [-3, 1], 5: [1]}
    (tmp_path / "rows.csv").write_text("f,bound\nx - 1,8\nx - 1,upper\n")
    with pytest.warns(cas.QuestionWarning):
        assert cas.batch(tmp_path / "rows.csv", mod=7) == [3, 1]


@pytest.mark.parametrize("keywords", [{"divisor": 2}, {"bound": -1}, {"bound": 2.5}, {"bound": 3, "ext": 2}, {"bound": 3, "vars": "x"}])
def test_refusals(keywords):
    with pytest.raises(cas.Refused):
        cas.roots("x", 7, **keywords)
