"""`python -m tests.gfortran` asks gfortran to read each case, for gfortran.json."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

from tests.datasets import fixture

PROGRAM = """
program answer
  character(80) :: format
  integer :: objects, count, i
  double precision :: x(99)
  integer :: whole(99)
  read (*, '(A)') format
  read (*, *) objects, count
  open (10, file='data')
  do i = 1, objects
    if (index(format, 'I') > 0) then
      read (10, format) whole(1:count)
      x = whole
    else
      read (10, format) x(1:count)
    end if
    write (*, '(99ES26.17E3)') x(1:count)
  end do
end
"""
# Name, format, objects, values an object, and lines. An A field is given to gfortran as an X
# field of its width, since an array of numbers cannot take text.
CASES = [
    ("implied decimals", "(3F4.2)", 2, 3, ["1234 -56   7", "   0+100-001"]),
    ("a point overrules", "(3F5.2)", 2, 3, ["  1.5  15.  .25", "-1.25  125   -5"]),
    ("packed fields", "(2F3.0,F1.0)", 2, 3, ["1234567", "  1  23"]),
    ("E fields", "(3E9.2)", 2, 3, ["  1.5E+03  -2.5e-2    15E+1", "    1.5D3    1.5+2      150"]),
    ("exponents in F fields", "(2F8.1)", 1, 2, ["   1.5E2    15-1"]),
    ("exponent width", "(2E10.3E2)", 1, 2, [" 0.123E+02-0.500E-01"]),
    ("X", "(2X,F3.0,3X,F2.1)", 2, 2, ["ab123cde45", "99  1999 2"]),
    ("A", "(A3,2F4.1)", 2, 2, ["BEL 1.5 2.5", "U S  30  45"]),
    ("A in between", "(F2.0,A4,F2.0)", 1, 2, ["12 ab 34"]),
    ("slash", "(2F3.0/F3.0)", 2, 3, ["  1  2", "  3", "  4  5", "  6"]),
    ("counted slash", "(F3.0,2/,F3.0)", 2, 2, ["  1", "  9", "  2", "  3", "  9", "  4"]),
    ("two slashes", "(F3.0//F3.0)", 1, 2, ["  1", "", "  2"]),
    ("leading slash", "(/2F3.0)", 2, 2, ["first", "  1  2", "second", "  3  4"]),
    ("closing slash", "(2F3.0/)", 2, 2, ["  1  2", "  9  9", "  3  4", "  9  9"]),
    ("nested groups", "(2(F2.0,2(1X,F1.0)))", 1, 6, ["12 3 456 7 8"]),
    ("reversion to the start", "(2F3.1)", 2, 5, [" 11 12", " 13 14", " 15"] * 2),
    ("reversion to a group", "(F2.0,2(1X,F2.1))", 1, 7, ["10 11 12", "x13x14", "x15x16"]),
    ("reversion to the last group", "((F1.0),(F2.0),F3.0)", 1, 5, ["122333", "44555"]),
    ("reversion to an outer group", "(F1.0,2(F1.0,2(F2.1)))", 1, 10, ["12334456677", "89911"]),
    ("more fields than values", "(9F2.0)", 2, 2, [" 1 2 3", " 4 5 6"]),
    ("short lines", "(3F4.1)", 2, 3, ["  12  3", "  45"]),
    ("blank field", "(3F3.0)", 1, 3, ["  1     3"]),
    ("blank line", "(2F3.0)", 3, 2, ["  1  2", "", "  3  4"]),
    ("commas", "(3F8.2)", 2, 3, ["1.5,2.5,3.5", "100,2.,-3"]),
    ("empty field between commas", "(3F8.0)", 1, 3, ["1,,3"]),
    ("comma, then X", "(F6.0,2X,F3.0)", 1, 2, ["1,xx234"]),
    ("blanks and small letters", "( 2 f 4 . 1 )", 1, 2, ["  12  34"]),
    ("D and G", "(D9.2,G9.2,G4.1)", 2, 3, ["  1.5D+02      150  25", "     15-1   -.25E1 1.5"]),
    ("T", "(T5,F2.0,T1,F3.1)", 2, 2, ["123x45", "  7 -8"]),
    ("TL and TR", "(TR2,F2.0,TL4,F2.1,TR3,F1.0)", 1, 3, ["1234x5"]),
    ("TL past the margin", "(F1.0,TL9,F2.0)", 1, 2, ["12"]),
    ("P", "(2P,F5.1,F5.0,E7.1,-1PF4.1)", 2, 4, ["  125 12.5  1.5E1  15", "   -7   3.    1.5 2.5"]),
    ("P before a count", "(1P2F4.0)", 1, 2, ["  12  34"]),
    ("P outlasts a reversion", "(F3.0,1P,(F3.0))", 2, 3, [" 10 20", " 30", " 40 50", " 60"]),
    ("BN", "(BN,2F4.1)", 2, 2, ["1 2 3   ", " 4 5   6"]),
    ("BZ", "(BZ,2F4.1,BN,F3.0)", 2, 3, ["1 2 3   4 5", " 1.5 -2  7 "]),
    ("BZ on a short line", "(BZ,2F4.0)", 1, 2, ["  1 2"]),
    ("I", "(3I3)", 2, 3, ["  1-23456", "+7   0 -9"]),
    ("I with its digits, under P", "(2P,2I4.3)", 1, 2, ["0012  34"]),
    ("I under BZ", "(BZ,2I3)", 1, 2, ["1 23  "]),
    ("bytes, not letters", "(A6,2F3.0)", 2, 2, ["K\u00f6ln 123456", "Bonn  654321"]),
]

if __name__ == "__main__":
    answers = []
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "answer.f90").write_text(PROGRAM)
        subprocess.run(["gfortran", "answer.f90"], cwd=folder, check=True)
        for name, format, objects, count, lines in CASES:
            Path(folder, "data").write_text("".join(f"{line}\n" for line in lines), "utf-8")
            given = re.sub(r"A(\d)", r"\1X", format) + f"\n{objects} {count}\n"
            printed = subprocess.check_output("./a.out", cwd=folder, input=given, text=True)
            rows = [list(map(float, line.split())) for line in printed.splitlines()]
            answers.append({"name": name, "format": format, "lines": lines, "rows": rows})
    text = ",\n".join(map(json.dumps, answers))
    fixture("gfortran.json").write_text(f"[\n{text}\n]\n")
