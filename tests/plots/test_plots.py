import numpy as np
import pytest
from matplotlib.image import imread

import alkali_backend as ab
from alkali_backend import plots


@pytest.mark.parametrize("kind", ["transport", "parts", "pressure", "ts", "ph", "deviations", "liquid"])
def test_each_kind_is_drawn_without_a_warning(alkali, fluid, kind):
    status, _, err = alkali(f"plot {fluid.symbol} --kind {kind}")
    assert status == 0 and "warning" not in err
    assert np.mean(imread(f"{fluid.name.lower()}-{kind}.png")[..., :3] < 0.9) > 0.01


def test_an_isobar_shows_the_models_values_with_units_and_a_band():
    axes = plots.transport("Cs", pressures=[1e5]).axes[0]
    (isobar,) = (line for line in axes.lines if "100 kPa" in line.get_label())
    T, drawn = isobar.get_data()
    assert "µPa s" in axes.get_ylabel() and axes.collections
    assert drawn[1:] == pytest.approx(1e6 * ab.state("Cs", T=T[1:], p=1e5).viscosity)


def test_formats_follow_the_name(alkali, folder):
    assert alkali("plot Rb --kind ts --p 1bar -o ts.svg").status == 0
    assert "<svg" in (folder / "ts.svg").read_text(encoding="utf-8")
    assert alkali("plot Rb -o ts.doc").status == alkali("plot Rb --p 1GPa -o high.png").status == 2
    assert [each.name for each in folder.iterdir()] == ["ts.svg"]
