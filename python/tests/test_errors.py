"""Exceptions and warnings have the fields of the child's diagnostics."""
import pickle

import pytest

import cas_algebra as cas
from cas_algebra._errors import error_of


def fields(error):
    return type(error), str(error), error.kind, error.option, error.line, error.column, error.instead


def raised(call):
    with pytest.raises(cas.Error) as caught:
        call()
    return caught.value


@pytest.mark.parametrize("call", [
    lambda: raised(lambda: cas.count("x^200 + x", mod=5, max_degree=100)),
    lambda: raised(lambda: cas.count("x^200 + x", mod=5, max_degree=100, json=True)),
    lambda: cas.batch(["x^200 + x"], mod=5, max_degree=100)[0],
])
def test_every_way_gives_the_same_fields(call):
    error = call()
    assert (type(error), error.kind, error.option) == (cas.Refused, "limit", "max_degree")
    assert error.instead == (cas.Suggestion(None, {"max_degree": None}),)
    assert str(error).endswith("raise it with max_degree=")
    assert fields(pickle.loads(pickle.dumps(error))) == fields(error)


def test_a_row_of_a_table_has_its_own_kind():
    table = cas.count("x/5", primes=[3, 5])
    assert table[3] == 1 and isinstance(table[5], cas.Refused)
    assert (table[5].kind, table[5].column) == ("undefined", 3)


def test_a_place_and_a_text_that_looks_like_flags():
    error = raised(lambda: cas.count("x +\n x --mod * 2", mod=5))
    assert (error.kind, error.option, error.line, error.column) == ("malformed", None, 2, 6)
    assert "x --mod * 2" in str(error)


def test_a_suggestion_is_spelled_as_a_call():
    mention = {"verb": "roots", "options": [{"name": "field", "value": "F"}, {"name": "mod", "value": "t^2"}, {"name": "list"}]}
    parts = [{"text": "not --this; try "}, {"text": "cas roots --field F --mod t^2 --list", **mention}]
    error = error_of({"kind": "unsupported", "message": "", "parts": parts, "instead": [mention]})
    assert str(error) == 'not --this; try cas.roots(field=F, mod="t^2", list=True)'
    assert error.instead == (("roots", {"field": "F", "mod": "t^2", "list": True}),)


def test_a_timeout_pickles():
    error = error_of({"kind": "timeout", "message": "late", "option": "timeout"})
    assert fields(pickle.loads(pickle.dumps(error))) == (cas.TimedOut, "late", "timeout", "timeout", None, None, ())


def test_a_warning_has_fields_and_blames_the_caller(capsys):
    with pytest.warns(cas.QuestionWarning, match="^terms= had no effect") as caught:
        cas.batch(["x"], mod=5, terms=3, json=True)
    assert [(w.message.kind, w.message.option, w.filename) for w in caught] == [("warning", "terms", __file__)]
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("f, primitive, words", [("x^2 + y^2 = 3", False, "no solution"), ("x^2 + y^2", True, "no primitive solution")])
def test_latex_says_which_solutions_are_missing(f, primitive, words):
    assert cas.roots([f], vars="x,y", algo="padic", p=3, primitive=primitive).latex().startswith(rf"\text{{{words} modulo }}")
