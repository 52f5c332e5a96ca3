"""Every public docstring describes all that it must, and its example runs."""

import dataclasses
import doctest
import inspect
import pydoc
import re

import pytest
from matplotlib import pyplot

import pam

PUBLIC = {name: getattr(pam, name) for name in [*pam.__all__, "KMedoids"]}
PUBLIC |= {
    f"{name}.{method}": function
    for name, kind in PUBLIC.items()
    if inspect.isclass(kind)
    for method, function in inspect.getmembers(kind, inspect.isfunction)
    if method[0] != "_" and function.__module__.startswith("pam.")
}
CALLED = [name for name, each in PUBLIC.items() if inspect.isfunction(each) or name == "KMedoids"]


def described(thing, section):
    """The names that a section of its docstring describes, in their order."""
    found = re.search(rf"^{section}:\n((?: .*\n?)+)", inspect.getdoc(thing), re.MULTILINE)
    return re.findall(r"^    (\w+): \S", found[1], re.MULTILINE) if found else []


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    pyplot.close("all")
    assert attempted > 1 and not failed


@pytest.mark.parametrize("name", CALLED)
def test_each_parameter_the_result_and_the_errors_are_described(name):
    thing = PUBLIC[name]
    parameters = [each for each in inspect.signature(thing).parameters if each != "self"]
    assert described(thing, "Args") == parameters
    if inspect.isfunction(thing):
        assert "\nReturns:\n" in inspect.getdoc(thing) and described(thing, "Raises")


@pytest.mark.parametrize("name", CALLED)
def test_help_shows_none_of_numpys_types(name):
    assert "numpy" not in str(inspect.signature(PUBLIC[name]))


def test_help_opens_with_a_plain_signature():
    shown = "".join(pydoc.plaintext.document(pam.pam).split())
    assert shown.startswith("pam(x,k,metric='euclidean',standardize=False,medoids=None,")


@pytest.mark.parametrize("name", [name for name in pam.__all__ if name[0].isupper()])
def test_each_attribute_of_a_result_is_described(name):
    kind = PUBLIC[name]
    names = {field.name for field in dataclasses.fields(kind)}
    names |= {each for each, _ in inspect.getmembers(kind, inspect.isdatadescriptor)}
    assert set(described(kind, "Attributes")) == {each for each in names if each[0] != "_"}
