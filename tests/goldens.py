"""`python -m tests.goldens` writes golden_outputs/ afresh from the examples in fixtures/."""

import shutil

from pam.dialogue.sisters import SISTERS
from tests.datasets import fixtures
from tests.running import ROOT, run, working_folder

GOLDEN = ROOT / "golden_outputs"
EXAMPLES = {path.stem: path for path in fixtures(".keys", ".args")}


def _words(path):
    """The keystroke file of a sister program starts with her name."""
    if path.suffix == ".args":
        return path.read_text().split()
    sister = path.stem.partition("_")[0]
    return [sister, "--replay", path] if sister in SISTERS else ["--replay", path]


def outputs(name):
    """The screen, standard error with the exit status, and every file that the example writes."""
    path = EXAMPLES[name]
    with working_folder() as folder:
        before = set(folder.iterdir())
        done = run(*_words(path))
        files = {file.name: file.read_bytes() for file in set(folder.iterdir()) - before}
    files["screen.txt"] = done.out.encode()
    if done.status or done.err:
        files["stderr.txt"] = f"{done.err}[exit {done.status}]\n".encode()
    return files


def recorded(name):
    return {file.name: file.read_bytes() for file in (GOLDEN / name).iterdir()}


def text_of(name):
    """The screen, followed by the report if that went elsewhere."""
    files = recorded(name)
    reports = [data for file, data in files.items() if file.endswith((".res", "report.txt"))]
    return b"".join([files["screen.txt"], *reports]).decode()


def flowing(name):
    """The same, with one blank between words."""
    return " ".join(text_of(name).split())


if __name__ == "__main__":
    shutil.rmtree(GOLDEN, ignore_errors=True)
    for example in EXAMPLES:
        (GOLDEN / example).mkdir(parents=True)
        for file, data in outputs(example).items():
            (GOLDEN / example / file).write_bytes(data)
