import doctest
import importlib.metadata
import itertools
import json
import math
import pickle
import random
import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import cas_algebra as cas

REPOSITORY = Path(__file__).resolve().parents[2]


def value(coefficients, x):
    return sum(c * x**i for i, c in enumerate(coefficients))


def test_docstrings_and_the_manual():
    results = [doctest.testmod(module) for module in (cas, cas._questions)]
    for page in ("docs/python.md", "README.md"):
        examples = "\n".join(re.findall(r"(?s)```pycon\n(.*?)```", (REPOSITORY / page).read_text(encoding="utf-8")))
        test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
        results.append(doctest.DocTestRunner().run(test))
    assert all(result.attempted and not result.failed for result in results)


def test_roots_against_enumeration():
    rng = random.Random(1)
    for _ in range(300):
        mod = rng.choice([1, 7, 16, 27, 72, 125, 360])
        f = [rng.randrange(-9, 9) * rng.choice([1, 2, 3, 6]) for _ in range(rng.randint(1, 5))]
        want = [x for x in range(mod) if value(f, x) % mod == 0]
        roots = cas.roots(f, coeffs="asc", mod=mod)
        assert list(roots) == want == cas.roots(f[::-1], coeffs="desc", mod=mod, list=True)
        assert [x for x in range(-mod, mod) if x in roots] == [x - mod for x in want] + want
        assert cas.count(f, coeffs="asc", mod=mod) == roots.count == len(roots) == len(want)
        assert bool(roots) == bool(want)


@pytest.mark.parametrize("ext, mod", [("a^2+1", 9), ("a^2-3", 9), ("a^2+4", 4), ("a^3-2", 4), (2, 6)])
@pytest.mark.parametrize("f", ["x^2", "x^3 - x", "x^2 + 1", "(x^2 - 3)^2"])
def test_membership_in_an_extension_agrees_with_the_list(ext, mod, f):
    everything, roots = list(cas.roots("0", mod=mod, ext=ext)), cas.roots(f, mod=mod, ext=ext)
    assert len(set(everything)) == mod**roots.extension.degree
    assert [element for element in everything if element in roots] == list(roots)
    factors = cas.factors(f, mod=mod, ext=ext) if mod != 6 else []
    assert all(factor in factors for factor in factors)


def test_a_huge_set():
    roots = cas.roots("x^2", mod=10**200)
    assert roots.count == 10**100 and 7 * 10**100 in roots and 10**99 not in roots and Fraction(10**100, 3) in roots
    assert list(itertools.islice(roots, 3)) == [0, 10**100, 2 * 10**100]
    with pytest.raises(OverflowError, match="islice"):
        list(roots)


def test_too_many_classes_still_iterate_in_order():
    primes = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67]
    roots = cas.roots("x^2 - 1", mod=math.prod(primes))
    first = list(itertools.islice(roots, 1500))
    assert len(roots.parts) == len(primes) and first == cas.roots("x^2 - 1", mod=math.prod(primes), limit=1500)
    assert all(x in roots and x + 1 not in roots for x in first)


def test_numbers_past_pythons_limit_on_digits():
    root, mod = 7**9000, 3**20000
    roots = cas.roots([-root, 1], coeffs="asc", p=3, k=20000)
    assert list(roots) == [root] and roots.modulus == mod and cas.count("x^2", mod=mod) == 3**10000
    assert repr(roots.classes[0]) and roots._repr_latex_() and len(repr(cas.count("x^2", mod=mod, algo="factors"))) > 4300


def test_counts_have_their_other_fields():
    assert type(cas.count("x^2 - 1", mod=360)) is int
    count = cas.count("(x^2+1)^2*x^2", mod=81, algo="factors")
    assert (count, count.by_degree, pickle.loads(pickle.dumps(count)).by_degree) == (90, {1: 9, 2: 81}, {1: 9, 2: 81})
    assert cas.count("x^3 - 2", p=5, algo="padic-factors").types == [{"e": 1, "f": 1, "count": 1}, {"e": 1, "f": 2, "count": 1}]
    infinite = cas.count("(x^2 - 2)^2", field="R", mod="t^6")
    assert (infinite, infinite.families, infinite.dimension) == (math.inf, 2, 3)


def test_factors():
    factors = cas.factors("3*(3x+1)*(x-1)*(x^2+1)^2", mod=81)
    assert (factors.count, factors.content, str(factors.unit), str(factors.powers)) == (84, 3, "3*x + 1", "((x + 26), (x^2 + 1)^2)")
    assert len(set(factors)) == 84 and [10, 9, 1] in factors and [4, 0, 1] not in factors and [1, 0, 10] not in factors
    complete = cas.factors("x^2 - 9", mod=16, complete=True)
    assert complete.irreducible is False and sum(f.factor.coefficients[0] for f in complete.complete) == 16 and len(list(complete)) == 4
    assert "cas factors --complete" in str(cas.factors("x^4 + 5", mod=125))
    many = cas.factors("x^2", p=3, k=400)
    assert [f.coefficients[0] for f in itertools.islice(many, 1, 700)] == [i * 3**200 for i in range(1, 700)]


def test_p_adic_answers():
    roots = cas.roots("(x^2 - 5)^2 * (11x - 1)", algo="padic", p=11, k=4)
    assert [(r.value, r.multiplicity) for r in roots] == [(Fraction(1, 11), 1), (6582, 2), (8059, 2)] and len(roots) == 3
    assert roots[1].latex() == r"4 + 4 \cdot 11 + 10 \cdot 11^{2} + 4 \cdot 11^{3} + O(11^{4})"
    assert [(str(f.factor), f.e) for f in cas.factors("(x^2+5)*(x-1)", algo="padic", p=5, k=2)] == [("x + 24", 1), ("x^2 + 5", 2)]
    assert str(cas.roots("x^2 - 20", algo="padic", p=5, ext="a^2-5", k=2)[0].value) == "2*a"
    zeta = cas.zeta("x^2", p=2)
    assert (zeta.poles, zeta.q, str(zeta.poincare)) == ((Fraction(-1, 2),), 2, "(t + 1)/(-2*t^2 + 1)")


def test_zeta_in_several_unknowns():
    cusp = cas.zeta("y^2 - x^3", vars=["x", "y"], p=5, terms=2)
    assert (cusp.poles, cusp.factors, cusp.terms, cusp.density) == ((-1, Fraction(-5, 6)), ((1, 1), (6, 5)), (1, 5, 45), None)
    assert cas.zeta("x*y", vars="x,y", p=2).pole_orders == (2,) and "density" not in cusp.latex()
    cones = cas.zeta("x*y = z^2", vars="x,y,z", primes=[3, 5])
    assert [cone.density for cone in cones.values()] == [Fraction(4, 3), Fraction(6, 5)] and r"\text{density} = \tfrac{4}{3}" in cones[3].latex()
    for f in ("x^2 - 17", "x^2 + 1", "x^2*(x - 1)"):
        one, several = cas.zeta(f, p=2), cas.zeta(f, vars="x", p=2)
        assert (one.density, one.factors, one.pole_orders) == (several.density, several.factors, several.pole_orders)
    with pytest.raises(cas.Refused, match="one polynomial"):
        cas.zeta(["x", "y"], vars="x,y", p=5)


def test_series():
    roots = cas.roots("x^2 - 1 - t", field="Q", terms=3)
    assert roots.count == 2 and roots.classes[0].residue.coefficients == (1, Fraction(1, 2), Fraction(-1, 8))
    assert len(cas.roots("x^2 - 1 - t", field="GF(5)", mod="t^2*(t-3)^2").parts) == 2
    assert str(cas.roots("x - a*t", field="GF(3)[a]/(a^2+1)", terms=2).classes[0]) == "a*t (mod t^2)"


def test_systems_in_an_extension():
    solutions = cas.roots(["x*y = a", "x != 1"], vars="x,y", p=2, ext="a^2+a+1")
    assert [tuple(map(str, point)) for point in solutions] == [("a", "1"), ("a + 1", "a + 1")]
    assert cas.roots("x*y = a, x != 1", vars="x,y", p=2, ext="a^2+a+1", limit=5) == list(solutions)
    assert ([0, 1], 1) in solutions and (1, [0, 1]) not in solutions and "a^{2}" in solutions.latex()
    by_degree = cas.roots("x*y = 1", vars="x,y", mod=4, ext=2)
    assert len(by_degree) == 12 and all(point in by_degree for point in by_degree) and ([0, 1], [0, 1]) not in by_degree


def test_a_limit_needs_no_count():
    p = 2**127 - 1
    points = cas.roots("y^2 = x^5 + 3*x + 1", vars="x,y", p=p, limit=3)
    assert len(set(points)) == 3 and all((y * y - x**5 - 3 * x - 1) % p == 0 for x, y in points)


def test_systems():
    for equations, primitive in itertools.product((["x^2 + 2*y^2 = 3"], ["x*y", "x + 3*y"], ["6*x + 4*y = 2"]), (False, True)):
        solutions = cas.roots(equations, vars="x,y", mod=12, primitive=primitive)
        assert [point for point in itertools.product(range(12), repeat=2) if point in solutions] == list(solutions)
        assert cas.count(equations, vars=["x", "y"], mod=12, primitive=primitive) == len(list(solutions))
    assert (2, 3) in cas.roots("x = 2 (mod 3), y = 3 (mod 5)", vars="x,y")
    sphere = cas.roots("x^2 + y^2 + z^2 = 1", vars="x,y,z", p=7, k=60)
    first = list(itertools.islice(sphere, 2000))
    assert len(set(first)) == 2000 and all(sum(c * c for c in point) % 7**60 == 1 for point in first) and (0, -1, 0) in sphere
    verdict = cas.roots("x^2 + y^2 + z^2", vars="x,y,z", algo="padic", p=2, primitive=True)
    assert not verdict and verdict.level == 2


def test_tables():
    assert cas.count("x^3 - 2", primes=range(25, 42), k=2) == {29: 1, 31: 3, 37: 0, 41: 1}
    assert cas.count("x^2", primes=[2, 3], k=range(1, 3)) == {(2, 1): 1, (2, 2): 2, (3, 1): 1, (3, 2): 3}
    assert {m: list(roots) for m, roots in cas.roots("x^2 = 1", mod="7..8").items()} == {7: [1, 6], 8: [1, 3, 5, 7]}
    assert [len(found) for found in cas.factors("x^3 - 2", algo="padic", primes="2..7", shard=(1, 2)).values()] == [1, 2]
    assert cas.zeta("x", primes=[5])[5].q == 5
    partly = cas.count("x/3", primes=[2, 3])
    assert partly[2] == 1 and isinstance(partly[3], cas.Refused)


def test_batches(tmp_path):
    first, bad, unknown, last = cas.batch(["x^2", {"f": "x^"}, {"f": "x", "mud": 3}, {"f": "x^2 - 1", "cmd": "roots", "mod": 8}], mod=9)
    assert first == 3 and isinstance(bad, cas.Refused) and isinstance(unknown, cas.Refused) and list(last) == [1, 3, 5, 7]
    assert cas.batch({"f": "x^2", "p": 2, "k": k} for k in range(2000)) == [2**(k // 2) for k in range(2000)]
    assert len(cas.batch(["x^2 - 5"], cmd="roots", algo="padic", p=11)[0]) == 2
    rows = tmp_path / "rows.csv"
    rows.write_text("id,f,mod,notes\na,x^2,16,\nb,x^2 +,3,?\n")
    with pytest.warns(UserWarning, match="notes"):
        answers = cas.batch(rows)
    assert answers[0] == 4 and isinstance(answers[1], cas.Refused)
    assert cas.batch([{"id": "a", "f": "x^2"}], mod=16, output=tmp_path / "out.jsonl") == ""
    assert json.loads((tmp_path / "out.jsonl").read_text()) == {"id": "a", "count": "4"}


def test_files_and_formats(tmp_path, monkeypatch, capsys):
    cas.count("x", mod=2)
    monkeypatch.chdir(tmp_path)
    Path("f.txt").write_text("x^2")
    assert cas.count(file="f.txt", mod=9, verbose=True) == 3 and "modulus" in capsys.readouterr().err
    tree = cas.tree("-x^2", mod=9)
    assert cas.tree("-x^2", mod=9, output="t.svg") == "" and Path("t.svg").read_text(encoding="utf-8") == tree._repr_svg_()
    assert tree.tops["3", 2].roots == 3 and tree.dot.startswith("digraph") and "<img" in tree._repr_html_()
    assert r"\frac" in cas.zeta("x", p=3, format="latex") and json.loads(cas.count("x", mod=3, json=True)) == {"count": "1"}
    Path("cas.yaml").write_text("algo: factors")
    assert cas.count("x^2 + 1", mod=3, config="cas.yaml") == 1 and cas.count("x^2 + 1", mod=3) == 0


def test_what_is_installed():
    assert "bigint" in cas.version().backends and cas.backends()[0].available and cas.plugins("padic")[0].extensions
    assert cas.config(jobs=3)["jobs"].value == "3" and "complete" in cas.completion("bash")
    with pytest.raises(cas.Refused, match="unknown shell"):
        cas.completion("tcsh")


def test_every_command_and_flag_is_there():
    def help_of(*command):
        return subprocess.run([cas._installed.executable(), *command, "--help"], check=True, capture_output=True, text=True).stdout

    commands = set(re.findall(r"(?m)^  (\w+)  ", help_of().partition("Available Commands:")[2].partition("Flags:")[0])) - {"help"}
    assert len(commands) > 10 and commands <= set(cas.__all__)
    for command, keywords in cas._keywords.BY_COMMAND.items():
        flags = re.findall(r"(?m)^ +(?:-\w, )?--([\w-]+)", help_of(command))
        assert {flag.replace("-", "_") for flag in flags} - {"help", "error_format"} == set(keywords)


@pytest.mark.parametrize("call, words", [
    (lambda: cas.count("x"), "give mod=M, or p=P and k=K"),
    (lambda: cas.count([1, 0, 1], mod=5), 'coeffs="asc" or coeffs="desc"'),
    (lambda: cas.count("x + y", mod=5), 'vars="x,y"'),
    (lambda: cas.count("x^200 + x", mod=5, max_degree=100), "max_degree="),
    (lambda: cas.tree("x", algo="padic", p=5), "cas.tree(p=P, k=K)"),
    (lambda: cas.count("x", field="Q", p=5), 'field="GF(p)" and mod="t^k"'),
    (lambda: cas.count("x -p --mod * 2", mod=5), "\n  x -p --mod * 2"),
    (lambda: cas.count("x", mod=1.5), "mod: "),
    (lambda: cas.count("x", mod=""), "mod is empty"),
    (lambda: cas.count("x", mod=[3, 5]), "consecutive"),
    (lambda: cas.roots("0", mod=10**9, list=True), "leave out list=True and iterate"),
    (lambda: cas.count(file="/dev/stdin", mod=3), "standard stream"),
    (lambda: cas.count(False, mod=5), "Eq("),
    (lambda: cas.count("x", mod=5, jobs="many"), "jobs"),
])
def test_refusals_speak_of_keywords(call, words):
    with pytest.raises(cas.Refused, match=re.escape(words)) as raised:
        call()
    assert isinstance(raised.value, ValueError) and "--" not in str(raised.value).partition("\n")[0]


def test_equality():
    assert cas.roots("x^2 - 1", mod=8) == cas.roots("4*x - 4", mod=8) != cas.roots("4*x", mod=8)
    assert cas.roots("x*y - 1", vars="x,y", mod=5) == cas.roots("x*y - 1", vars="x,y", mod=5) != cas.roots("x*y - 2", vars="x,y", mod=5)


def test_the_modulus_and_the_precision_have_other_names():
    for verb in (cas.count, cas.roots, cas.factors, cas.tree):
        assert verb("x^2 - 1", 8) == verb("x^2 - 1", modulus=8) == verb("x^2 - 1", mod=8)
    assert cas.zeta("x^2", 5) == cas.zeta("x^2", p=5) and cas.count("x^2", range(8, 10)) == {8: 2, 9: 3}
    assert cas.roots("x^2 - 5", algo="padic", p=11, prec=4) == cas.roots("x^2 - 5", algo="padic", p=11, k=4)
    assert cas.roots("x^2 - 1 - t", field="Q", prec=3) == cas.roots("x^2 - 1 - t", field="Q", terms=3)
    assert cas.batch(["x^2", {"f": "x^2", "modulus": 16}, {"f": "x^2", "p": 5, "prec": 2}], modulus=9) == [3, 4, 5]
    for both in ({"modulus": 8, "mod": 9}, {"p": 3, "prec": 2, "k": 3}):
        with pytest.raises(TypeError, match="both"):
            cas.count("x", **both)


def test_int_of_a_root():
    fraction, *integral = cas.roots("(x^2 - 5) * (11x - 1)", algo="padic", p=11, k=4)
    assert list(map(int, integral)) == [6582, 8059] and list(map(int, cas.roots("x^2 + 3x", 27).classes)) == [0, 6]
    assert list(map(int, cas.roots("x^2 - x", 9, ext=2))) == [0, 1]
    for root in (fraction, *cas.roots("x^2 + 1", 9, ext=2), *cas.roots("x - t", field="Q")):
        with pytest.raises(cas.Refused, match="no int"):
            int(root)


def test_the_version():
    assert cas.__version__ == importlib.metadata.version("cas-algebra") and not hasattr(cas, "mistyped")


@pytest.mark.parametrize("name, typeset", [
    ("x", "x"), ("x12", "x_{12}"), ("x_1", "x_{1}"), ("x_1_2", "x_{1,2}"), ("x[1]", "x_{1}"), ("x[1,2]", "x_{1,2}"), ("x[1, 2]", "x_{1,2}"),
    ("x1[2]", "{x_{1}}_{2}"), ("ab_c3", r"\mathit{ab\_c}_{3}"), ("x_", r"\mathit{x\_}"), ("_1", r"\__{1}"), ("$", r"\$"),
])
def test_names_in_latex(name, typeset):
    assert cas.Polynomial((0, 0, 1), name).latex() == typeset + "^{2}"


def test_a_mistyped_keyword():
    with pytest.raises(TypeError, match="modulo"):
        cas.count("x", modulo=5)
