import os
import stat
from pathlib import Path

import pytest

import alkali_backend as ab


def test_a_read_only_output_under_the_rules_of_windows(folder, monkeypatch):
    def refusing(original, position):
        def call(*paths, **options):
            if not os.stat(paths[position]).st_mode & stat.S_IWRITE:
                raise PermissionError(13, "Access is denied")
            return original(*paths, **options)

        return call

    kept = folder / "kept.json"
    kept.write_text("mine")
    kept.chmod(stat.S_IREAD)
    monkeypatch.setattr(os, "replace", refusing(os.replace, 1))
    monkeypatch.setattr(Path, "unlink", refusing(Path.unlink, 0))
    with pytest.raises(ab.AlkaliError, match=r"Cannot write .*kept\.json: Access is denied"):
        ab.load_fluid("Cs").save(kept)
    assert list(folder.iterdir()) == [kept]
    assert kept.read_text() == "mine"
