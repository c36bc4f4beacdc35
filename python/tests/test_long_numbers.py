import copy
import pickle
import random
from fractions import Fraction

import pytest

import cas_algebra as cas
from cas_algebra import _numbers, _polynomial

LONG = 10**5000
DIGITS = "1" + "0" * 5000


def test_conversions_agree():
    rng = random.Random(1)
    for length in (80, 81, 571, 572, 573, 600, 601, 4300, 4301, 20_000):
        for digits in ("9" * length, "1".ljust(length, "0"), "7" + "".join(rng.choices("0123456789", k=length - 1))):
            n = _numbers.integer(digits)
            assert n % 10**9 == int(digits[-9:]) and repr(n) == digits and _numbers.decimal(-n) == "-" + digits
            short = digits if length == 80 else rf"{digits[:10]}\ldots{digits[-10:]}\,\text{{({length} digits)}}"
            assert _polynomial.latex(n) == short and _polynomial.latex(-n) == "-" + short


def test_typesetting_converts_no_long_number(monkeypatch):
    answers = [
        cas.roots("x^2", LONG**2), cas.factors([1, 1], p=3, k=10**4, coeffs="asc"), cas.factors("x - 1", p=3, k=10**4),
        cas.roots("x - 3^9000", algo="padic", p=3, k=10**4)]

    def short_only(n):
        assert abs(n) < 10**80
        return str(n)

    monkeypatch.setattr(_polynomial, "decimal", short_only)
    assert all(len(answer._repr_latex_()) < 1000 for answer in answers)
    assert cas.PAdicRoot(Fraction(10, 3**9000), 1, 3, 4).latex() == "3^{-9000} + 3^{-8998} + O(3^{4})"


@pytest.mark.parametrize("ask", [
    lambda: cas.count("x^2", LONG**2),
    lambda: cas.batch(["x^2"], mod=LONG**2),
    lambda: cas.count("x", range(LONG, LONG + 1)),
    lambda: cas.roots([-LONG, 1], 2**20000, coeffs="asc", list=True),
    lambda: list(cas.roots([-LONG, 1], 2**20000, coeffs="asc")),
    lambda: list(cas.roots([-LONG, 1], 2**20000, coeffs="asc", ext=2)),
    lambda: cas.roots([-LONG, 1], coeffs="asc", algo="padic", p=3, k=20000)[0].value,
    lambda: cas.roots("x - 10^5000/3", field="Q").classes[0].residue.coefficients,
    lambda: list(cas.roots("x - 10^5000", 2**20000, vars="x")),
    lambda: cas.factors("x + 10^5000", 2**20000).families,
])
def test_a_long_answer_prints(ask):
    answer = ask()
    assert all(DIGITS in text for text in (repr(answer), str(answer), f"{answer}", repr(pickle.loads(pickle.dumps(answer))), repr(copy.deepcopy(answer))))


def test_the_parts_of_a_long_answer_print():
    count = cas.count("x^2", p=3, k=20000, algo="factors")
    assert all(repr(count) in repr(part) for part in (count.by_degree, count.details, cas.tree("x^2", p=3, k=20000).tops))


@pytest.mark.parametrize("keywords", [
    {"opt": {"n": LONG}}, {"opt": {"n": [Fraction(LONG, 3)]}}, {"shard": (LONG, 1), "primes": [2]}, {"timeout": LONG}, {"k": LONG}, {"vars": [LONG]},
    {"k": range(1, LONG, 2)}, {"k": range(LONG, LONG + 2)}, {"f": range(LONG)},
])
def test_a_long_argument_gets_the_refusal_of_a_short_one(keywords):
    with pytest.raises(cas.Refused):
        cas.count(**{"f": "x", **({} if "primes" in keywords else {"p": 2}), **keywords})


def test_long_numbers_in_a_batch_and_a_test_of_membership():
    assert DIGITS in cas.batch([{"id": LONG, "f": "x"}], mod=2, json=True)
    with pytest.raises(cas.Refused, match="shard"):
        cas.batch(["x"], mod=2, shard=(LONG, 1))
    with pytest.raises(TypeError, match="not an element"):
        [LONG] in cas.roots("x", 2)


def test_a_float_that_would_read_as_a_name():
    for value in (float("inf"), float("nan"), 1j):
        with pytest.raises(cas.Refused, match="no rational"):
            cas.count([value], 5, vars="x")
