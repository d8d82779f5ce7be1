"""NaK meets Foust's equations, and its uncertainties cover the figures that it is not fitted to."""

from alkali_backend.validation import _nak


def test_every_check_of_nak_passes():
    checks = [*_nak.fitted(), *_nak.independent()]
    assert len(checks) == 11
    assert [str(each) for each in checks if not each.passed] == []
