"""The dialogues, reports and answers of CLARA, FANNY, AGNES and DIANA."""

import json
import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import pam
from tests import oracle
from tests.datasets import blobs, fixture, r_answers, table
from tests.goldens import text_of
from tests.running import run, talk

SOURCES = {
    "agriculture": "m|12|{}2|2|x|y|no|e||no|yes|no|yes|agriculture.csv|con|no|yes",
    "countries": "d|12|{}|no|yes|no|yes|countries.dat|con|yes",
}


def survivor(method, data):
    return fixture(f"{method}_{data}.txt").read_text()


def words(text, start, end):
    return text[text.index(start) : text.index(end)].split()


@pytest.mark.parametrize("data", SOURCES)
@pytest.mark.parametrize("method", ["agnes", "diana"])
def test_a_banner_equals_the_surviving_one_row_for_row(folder, method, data):
    ours, due = talk(SOURCES[data].format(""), method).out, survivor(method, data)

    def rows(text):
        return re.findall(r"(?m)^ +(?:\d{3}\+.*|\*+)$", text[text.index("*  BANNER  *") :])[1:]

    assert rows(ours) == rows(due) and len(rows(due)) == 23
    order = [
        words(text, "OBJECTS IS", "THE DI")[2:14] for text in (ours[ours.index("FINAL") :], due)
    ]
    assert list(map(int, order[0])) == list(map(int, order[1]))
    levels = [re.search(r"CLUSTERS ARE\n([\s\d.]+)", text)[1].split() for text in (ours, due)]
    # The survivor of DIANA drops every fifth.
    assert [v for i, v in enumerate(levels[0]) if method == "agnes" or i % 5 < 4] == levels[1]
    last = [list(map(float, re.findall(r" IS +(\d*\.\d+)", text)[-2:])) for text in (ours, due)]
    assert last[0] == pytest.approx(last[1], rel=2e-7)
    assert ("\n 1  0  0" in ours) == (method == "diana")
    assert method == "agnes" or words(ours, "AT THE", "THE FINAL") == words(
        due, "AT THE", "THE FINAL"
    )


@pytest.mark.parametrize(("data", "k"), [("agriculture", 2), ("countries", 3)])
def test_fanny_equals_the_surviving_report(folder, data, k):
    texts = [talk(SOURCES[data].format(f"{k}|{k}|"), "fanny").out]
    texts += [text_of("fanny_agriculture")] if data == "agriculture" else []
    due = survivor("fanny", data).split()
    for text in texts:
        ours = text[text.index(" ITERATION") :].split()[: len(due)]
        for found, word in zip(ours, due, strict=True):
            if "." in word:  # the survivor adds in single precision
                assert float(found) == pytest.approx(float(word), abs=1.01e-4)
            elif text is texts[0] and "*" not in word:
                assert found == word


def test_the_golden_of_fanny_on_ruspini_has_the_published_widths():
    found = re.findall(r"SILHOUETTE WIDTH IS +(\S+)", text_of("fanny_ruspini"))
    assert found == [".74", ".61"]  # Struyf, Hubert and Rousseeuw, section 2.3


@pytest.mark.parametrize("case", [c for c in r_answers("sisters") if c["method"] == "clara"])
def test_clara_draws_what_r_draws(case):
    found = pam.clara(case["x"], case["k"], original=True)
    assert (found.sample.tolist(), found.medoids.tolist()) == (case["sample"], case["medoids"])
    assert found.objective == pytest.approx(case["objective"])
    assert found.silhouette.average == pytest.approx(case["average_width"])


def numbers_after(title, text):
    return [float(word) for word in re.search(rf"{title}([\s\d.]+)", text)[1].split()]


def test_every_sample_of_claras_golden_equals_a_plain_calculation():
    x, text = table("ruspini.dat"), text_of("clara_ruspini")
    *samples, final = re.split(r" SAMPLE NUMBER +\d\n| FINAL RESULTS\n", text)[1:]
    state, best, kept = 0, np.inf, []
    for number, part in enumerate(samples, 1):
        left_out = set()
        while len(left_out) < 75 - 48:
            state = (5761 * state + 999) % 65536
            left_out |= {75 * state // 65536} - set(kept)
        sample = np.array(sorted(set(range(75)) - left_out))
        assert numbers_after("RANDOM SAMPLE =", part) == (sample + 1).tolist()
        medoids = sample[oracle.pam(cdist(x[sample], x[sample]), 4)[0]]
        d, between = cdist(x, x[medoids]), np.sort(cdist(x[medoids], x[medoids]))[:, 1]
        own = [d.min(axis=1)[d.argmin(axis=1) == cluster] for cluster in range(4)]
        lists = {
            "AVERAGE DISTANCE TO EACH MEDOID": [each.mean() for each in own],
            "MAXIMUM DISTANCE TO EACH MEDOID": [each.max() for each in own],
            "ANOTHER MEDOID": [each.max() for each in own] / between,
        }
        for title, due in (lists | {"TOTAL DISTANCE +=": [d.min(axis=1).sum()]}).items():
            assert numbers_after(title, part) == pytest.approx(due, abs=6e-4)
        if d.min(axis=1).mean() < best:
            best, kept, chosen = d.min(axis=1).mean(), medoids, (number, lists, d.argmin(axis=1))
    assert f"SAMPLE NUMBER   {chosen[0]} WAS SELECTED" in final and len(samples) == 5
    assert numbers_after(r"VECTOR\s+\*+", final) == (chosen[2] + 1).tolist()
    for title, due in chosen[1].items():
        assert numbers_after(title, final) == pytest.approx(due, abs=6e-4)


@pytest.mark.parametrize("method", ["clara", "fanny"])
def test_original_gives_the_dialogues_answer(folder, method):
    held = run(method, "--replay", fixture(f"{method}_ruspini.keys")).out
    flags = ("--original", "--precision", "single", "-k", 4)
    done = run(method, "ruspini.dat", *flags, *(["--large"] if method == "clara" else []))
    part = done.out[done.out.index("*  NUMBER OF") : done.out.index("\n SUMMARY")]
    assert part in held
    found = getattr(pam, method)(table("ruspini.dat"), 4, original=True, precision="single")
    document = json.loads(run(method, "ruspini.dat", *flags, "--json").out)
    assert document["clusterings"][0]["objective"] == found.objective


def test_each_sister_leaves_out_only_her_questions(folder):
    def asked(done):
        return {name for name in ("(THEN ANSWER D)", "K1", "ENTER LABELS") if name in done.out}

    rest = "2|2|x|y|no|e||no|no|{}yes|ruspini.dat|con|no|yes"
    clara = talk("75|2|2|" + rest.format(""), "clara")
    fanny = talk("m|75|1|2|2|" + rest.format("no|"), "fanny")
    agnes = talk("m|75|" + rest.format("no|"), "--precision", "double", "agnes")
    assert clara.status == fanny.status == agnes.status == 0
    assert asked(clara) == {"K1"} and clara.shows("BETWEEN 3 AND 30000")
    assert fanny.shows("K1 MUST BE A WHOLE NUMBER BETWEEN 2 AND 75")
    assert asked(agnes) == {"(THEN ANSWER D)", "ENTER LABELS"}
    assert "*  BANNER" not in agnes.out and "SILHOUETTE WIDTH" not in clara.out + fanny.out


def test_a_sister_records_and_has_limits(folder):
    answers = "d|3||no|yes|no|yes|key|no|con|yes|1|4 3"
    assert talk(answers, "diana", "--record=a.keys", "--max-objects", 7).shows("BETWEEN 3 AND 7")
    assert run("diana", "--replay", "a.keys").shows("2 OBJECTS AND 1 OBJECTS")
    assert "FILE" in run("diana", "-k", 2).err


def test_clara_on_few_objects_and_on_medoids_that_coincide():
    report = " ".join(pam.clara([1, 1, 1, 5], 3).report().split())
    assert "IN THIS CASE THE ENTIRE DATA SET IS CLUSTERED" in report
    assert "TO ANOTHER MEDOID -1.000 -1.000 .000" in report


def test_a_large_clara_run_stays_short():
    found = pam.clara(blobs(5000), 3)
    assert (
        len(found.report().splitlines()) < 100 < 2000 < len(found.report(large=True).splitlines())
    )


def test_long_labels_widen_the_banner(folder):
    (folder / "x.csv").write_text("name,x\nAmsterdam,1.5\nBern,2.5\nOslo,5.5\n")
    rows = run("agnes", "x.csv", "--linkage", "complete").out.splitlines()
    assert " " * 19 + ("Amsterdam+" * 7)[:66] in rows and " " * 76 + "*" * 9 in rows


@pytest.mark.parametrize("x", [[1, 1, 1, 1], [0, 0, 5, 5, 5, 9], [1, 2, 3]])
@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_original_fanny_survives_duplicates(x, k):
    found = pam.fanny(x, k, original=True)
    assert found.memberships.min() >= 0 and found.memberships.sum(axis=1) == pytest.approx(1)
