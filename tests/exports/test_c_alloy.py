"""The C export of an alloy, which has a liquid and nothing else."""

import pytest
from tools import run

import alkali_backend as ab
from alkali_backend._cli import main

PROGRAM = """
#include <stdio.h>
#include "nak_44.h"
int main(void) {
    alkali_state s, back, boiling;
    int status = alkali_nak_44_Tp(800, 1e5, &s) + alkali_nak_44_ph(1e5, s.h, &back);
    printf("%d %.17g %.17g %.17g ", status, s.rho, s.conductivity, back.T);
    printf("%d %d", alkali_nak_44_Tp(1400, 1e5, &boiling), alkali_nak_44_TQ(900, 0.5, &boiling));
    return 0;
}
"""


def test_the_liquid_is_pythons_and_a_boiling_state_is_none(tmp_path):
    assert main(["export", "c", "NaK-44", "-o", str(tmp_path)]) == 0
    (tmp_path / "main.c").write_text(PROGRAM)
    run("cc -Wall -Wextra -Werror main.c nak_44.c -lm -o main", tmp_path)
    liquid = ab.state("NaK-44", T=800, p=1e5)
    found = [float(each) for each in run(str(tmp_path / "main"), tmp_path).split()]
    assert found == pytest.approx([0, liquid.rho, liquid.conductivity, 800, 2, 2], rel=1e-9)
